using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Text;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Searches the source of a file or a release for some words, without parsing it.</summary>
internal static class SourceText
{
    /// <summary>A release with more modules than this is searched only so far.</summary>
    private const int MostFiles = 1_500;

    /// <summary>Few libraries share a word as long as this.</summary>
    private const int LongWord = 11;

    private static readonly ConditionalWeakTable<ISourceTree, ConcurrentDictionary<string, bool>> Answers = [];

    /// <summary>Whether a name seldom has a namesake: it is private, long, or of several words.</summary>
    public static bool IsDistinctive(string name) =>
        name.Length >= LongWord || name.Contains('_', StringComparison.Ordinal);

    public static bool InModule(Module module, string words) =>
        module.Path is { } path && InFile(module.Source.Files!, path, words);

    /// <summary>This may read every module of the release, so it is for when a finding depends on it.</summary>
    public static bool Anywhere(ModuleSource release, string words)
    {
        var tree = release.Files!;
        return Answers.GetOrCreateValue(tree)
            .GetOrAdd(words, _ => SourcesUnder(tree, "").Take(MostFiles).Any(path => InFile(tree, path, words)));
    }

    private static IEnumerable<string> SourcesUnder(ISourceTree tree, string folder)
    {
        var entries = tree.List(folder).OrderBy(entry => entry.Key, StringComparer.Ordinal).ToList();
        var files = entries.Where(entry => !entry.Value.IsFolder && TreePath.IsPython(entry.Key));
        var folders = entries.Where(entry => entry.Value.IsFolder && entry.Key != "tests");
        return files.Select(entry => TreePath.Join(folder, entry.Key))
            .Concat(folders.SelectMany(entry => SourcesUnder(tree, TreePath.Join(folder, entry.Key))));
    }

    public static bool InFile(ISourceTree tree, string path, string words)
    {
        try
        {
            return Holds(tree.Read(path), Encoding.UTF8.GetBytes(words));
        }
        catch (UnreadableException)
        {
            // It is named as unchecked where a look-up needs it.
            return false;
        }
    }

    /// <summary>Whether a text holds the words, other than as the start or the end of a longer name.</summary>
    private static bool Holds(ReadOnlySpan<byte> text, ReadOnlySpan<byte> words)
    {
        for (var start = text.IndexOf(words); start >= 0; start = text.IndexOf(words))
        {
            var end = start + words.Length;
            var goesOnBefore = start > 0 && IsInName(words[0]) && IsInName(text[start - 1]);
            var goesOnAfter = end < text.Length && IsInName(words[^1]) && IsInName(text[end]);
            if (!goesOnBefore && !goesOnAfter)
            {
                return true;
            }

            text = text[end..];
        }

        return false;
    }

    private static bool IsInName(byte code) => char.IsAsciiLetterOrDigit((char)code) || code == '_';
}

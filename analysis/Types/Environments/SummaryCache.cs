using System.Security.Cryptography;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Types;

/// <summary>Summaries kept by content, so a file is parsed once, whichever release, commit or run has it.</summary>
internal static class SummaryCache
{
    /// <summary>Each build reads only its own entries, since any change to the binder may change a summary.</summary>
    private static readonly string Format = $"summary/1 {typeof(SummaryCache).Module.ModuleVersionId:N}";

    /// <param name="read">Gives the file's bytes, which are not needed where the tree knows their identity.</param>
    public static ModuleSummary Summary(
        this ICache cache, ISourceTree tree, string path, Func<byte[]> read, MemoryMeter meter)
    {
        byte[]? bytes = null;
        var content = tree.List(TreePath.Parent(path)).GetValueOrDefault(TreePath.Name(path)).ContentId;
        if (content is null)
        {
            bytes = read();
            content = Convert.ToHexString(SHA256.HashData(bytes));
        }

        var key = $"{Format} {Path.GetExtension(path)} {content}";
        if (cache.Read(key, input => new SummaryReader(input).Read()) is not { } summary)
        {
            summary = Binder.Summarise(PythonParser.Parse(bytes ?? read(), meter), TreePath.IsStub(path));
            cache.Write(key, output => SummaryWriter.Write(summary, output));
        }

        return summary;
    }
}

using System.Collections.Concurrent;
using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Review.Reviewing;

/// <summary>
/// A branch as the source of settings, without the files whose settings are invalid. The defaults then hold in their
/// place, so that one bad merge does not turn the bot off.
/// </summary>
internal sealed class ValidSettingsTree(ISourceTree branch) : ISourceTree
{
    private static readonly string[] SettingsFiles = ["floorwalker.toml", "pyproject.toml"];

    private readonly ConcurrentDictionary<string, string?> _faultsByFolder = [];

    /// <summary>What is wrong with the files that have been passed over so far, with the place.</summary>
    public List<string> Faults => [.. _faultsByFolder.Values.OfType<string>().Distinct().Order(StringComparer.Ordinal)];

    public IReadOnlyDictionary<string, TreeEntry> List(string folder)
    {
        var entries = branch.List(folder);
        if (!SettingsFiles.Any(entries.ContainsKey) || IsValid(folder))
        {
            return entries;
        }

        return entries.Where(entry => !SettingsFiles.Contains(entry.Key)).ToDictionary();
    }

    public byte[]? Read(string path) => this.HasFile(path) ? branch.Read(path) : null;

    private bool IsValid(string folder) => _faultsByFolder.GetOrAdd(folder, FaultIn) is null;

    private string? FaultIn(string folder)
    {
        try
        {
            Settings.Read(branch, folder);
            return null;
        }
        catch (CannotRunException error)
        {
            return error.Message;
        }
    }
}

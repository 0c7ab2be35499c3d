namespace Floorwalker.Analysis.Checking;

/// <summary>A file that differs between a merge base and a head.</summary>
/// <param name="OldPath">Null when the file is new; differs from the new path when it was renamed.</param>
/// <param name="NewPath">Null when the file was deleted.</param>
public sealed record ChangedFile(string? OldPath, string? NewPath)
{
    /// <summary>The last path that it had.</summary>
    public string Path => NewPath ?? OldPath ?? "";
}

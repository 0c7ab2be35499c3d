namespace Floorwalker.Analysis.Sources;

/// <summary>Something that could not be checked, which every output names.</summary>
/// <param name="Subject">A path, a distribution, or an index's host.</param>
/// <param name="Reason">Plain text, which may quote a repository or a package.</param>
/// <param name="Partly">It was checked, though not wholly: a later release stood in for the floor, say.</param>
public sealed record Unchecked(string Subject, string Reason, bool Partly = false)
{
    /// <summary>The settings accept that it cannot be checked. It is then also <see cref="Partly"/>.</summary>
    public bool IsAccepted { get; init; }
}

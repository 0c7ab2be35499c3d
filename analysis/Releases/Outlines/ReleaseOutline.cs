namespace Floorwalker.Analysis.Releases;

/// <summary>The names that one release defines. Nothing is read before it is asked for. Thread-safe.</summary>
internal sealed class ReleaseOutline
{
    private readonly OutlineReader _declared;
    private readonly OutlineReader _behindStubs;
    private readonly Lazy<LibraryOutline?> _whole;

    public ReleaseOutline(Release release, ICache cache)
    {
        _declared = new OutlineReader(release, OutlinePart.Declared, cache);
        _behindStubs = new OutlineReader(release, OutlinePart.BehindStubs, cache);
        _whole = new(JoinParts);
    }

    /// <summary>
    /// Its API, by a module's stub where there is one, which is far smaller than the source. It shows what a release
    /// has, and cannot show what it lacks. Null when some module could not be read.
    /// </summary>
    public LibraryOutline? Declared => _declared.Whole;

    /// <summary>The outline of all its sources and stubs; null when some could not be read.</summary>
    public LibraryOutline? Whole => _whole.Value;

    /// <summary>Whether some part of it passes a test. A release that cannot be read whole may, so it passes.</summary>
    public bool MayHold(Func<LibraryOutline, bool> test) => _declared.MayHold(test) || _behindStubs.MayHold(test);

    private LibraryOutline? JoinParts()
    {
        if (Declared is not { } declared || _behindStubs.Whole is not { } rest)
        {
            return null;
        }

        return rest.Scopes.Count == 0 ? declared : LibraryOutline.Join([declared, rest]);
    }
}

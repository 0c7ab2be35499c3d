namespace Floorwalker.Analysis.Releases;

/// <summary>The names that one release defines. Nothing is read before it is asked for. Thread-safe.</summary>
internal sealed class ReleaseOutline
{
    private readonly Lazy<LibraryOutline?> _declared;
    private readonly Lazy<LibraryOutline?> _whole;

    public ReleaseOutline(Release release, ICache cache)
    {
        _declared = new(new OutlineReader(release, OutlinePart.Declared, cache).Read);
        _whole = new(() => WithRest(new OutlineReader(release, OutlinePart.BehindStubs, cache)));
    }

    /// <summary>
    /// Its API, by a module's stub where there is one, which is far smaller than the source. It shows what a release
    /// has, and cannot show what it lacks. Null when some module could not be read.
    /// </summary>
    public LibraryOutline? Declared => _declared.Value;

    /// <summary>The outline of all its sources and stubs; null when some could not be read.</summary>
    public LibraryOutline? Whole => _whole.Value;

    /// <summary>Whether it passes a test. A release that cannot be read whole may, so it passes.</summary>
    /// <param name="test">One that still passes when more is added to the outline.</param>
    public bool MayHold(Func<LibraryOutline, bool> test) =>
        Declared is not { } declared || test(declared) || Whole is not { } whole || test(whole);

    private LibraryOutline? WithRest(OutlineReader behindStubs)
    {
        if (Declared is not { } declared || behindStubs.Read() is not { } rest)
        {
            return null;
        }

        return rest.Scopes.Count == 0 ? declared : LibraryOutline.Join([declared, rest]);
    }
}

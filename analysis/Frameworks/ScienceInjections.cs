namespace Floorwalker.Analysis.Frameworks;

/// <summary>What pandas and matplotlib usually give where their source picks a class as it runs.</summary>
internal static class ScienceInjections
{
    private const string Frame = "pandas.core.frame.DataFrame";
    private const string Series = "pandas.core.series.Series";
    private const string Pyplot = "matplotlib.pyplot";
    private const string Figure = "matplotlib.figure.Figure";
    private const string Axes = "matplotlib.axes.Axes";

    public static IEnumerable<FrameworkInjection> All =>
        Pandas().Concat(Matplotlib()).Select(injection => injection with { IsLikely = true });

    private static IEnumerable<FrameworkInjection> Pandas() =>
    [
        // `sales.loc[...]` and `sales.iloc[...]`.
        new(InjectionKind.Result, "pandas.core.indexing._LocationIndexer", "__getitem__", Frame, Series)
        {
            Shape = InjectedShape.Either,
        },
    ];

    private static IEnumerable<FrameworkInjection> Matplotlib() =>
    [
        new(InjectionKind.Result, Pyplot, "subplots", Figure, Axes) { Shape = InjectedShape.Tuple },
        .. Results(Pyplot, "figure gcf", Figure),
        .. Results(Pyplot, "axes gca subplot", Axes),
        .. Results(Figure, "add_axes add_subplot gca", Axes),
        .. Results($"{Figure}Base", "add_axes add_subplot gca", Axes),
    ];

    private static IEnumerable<FrameworkInjection> Results(string holder, string functions, string type) =>
        functions.Split(' ').Select(name => new FrameworkInjection(InjectionKind.Result, holder, name, type));
}

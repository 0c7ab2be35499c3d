using CsCheck;

namespace Floorwalker.Review.Tests;

internal static class Seeded
{
    /// <summary>The same values on every run. CsCheck's own seed fixes only the first.</summary>
    public static void ForEach<T>(this Gen<T> values, int count, Action<T> check)
    {
        var random = new PCG(1, 2026);
        Assert.All(Enumerable.Range(0, count).Select(index => values.Generate(random, null, out _)), check);
    }
}

using CsCheck;

namespace Floorwalker.Analysis.Tests.Packaging;

/// <summary>Versions and specifiers from a small range, so that they often meet.</summary>
internal static class Samples
{
    public static Gen<string> Numbers { get; } = Gen.Int[0, 2].Array[1, 3].Select(numbers => string.Join('.', numbers));

    public static Gen<string> Version { get; } = Gen.Select(
        Gen.OneOf("", "", "", "v", "1!"),
        Numbers,
        Gen.OneOf("", "", "a1", "-beta.2", "RC", "c1"),
        Gen.OneOf("", "", ".post1", "-2", "rev"),
        Gen.OneOf("", "", ".dev0", "dev3"),
        Gen.OneOf("", "", "+1", "+a.02", "+a-2.b"),
        (epoch, numbers, pre, post, dev, local) => epoch + numbers + pre + post + dev + local);

    public static Gen<string> Clauses { get; } = Gen.OneOf(
            Gen.Select(Gen.OneOf(">=", ">", "<", "<=", "==", "!=", "~=", "^", "~"), Numbers, (a, b) => a + b),
            Gen.Select(Gen.OneOf("==", "!="), Numbers, (comparison, numbers) => $"{comparison}{numbers}.*"))
        .Array[1, 3].Select(clauses => string.Join(", ", clauses));

    public static Gen<string> Constraint { get; } = Clauses.Array[1, 2].Select(all => string.Join(" || ", all));

    /// <summary>CsCheck's own seed fixes only the first sample, so this draws them all from one generator.</summary>
    public static void Check<T1, T2, T3>(Gen<(T1, T2, T3)> samples, Action<T1, T2, T3> property, int count = 5_000)
    {
        var random = new PCG(1, 440);
        for (var i = 0; i < count; i++)
        {
            var sample = samples.Generate(random, null, out _);
            var failure = Record.Exception(() => property(sample.Item1, sample.Item2, sample.Item3));
            Assert.True(failure is null, $"{sample}: {failure}");
        }
    }
}

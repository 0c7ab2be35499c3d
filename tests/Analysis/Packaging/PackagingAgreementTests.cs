using Floorwalker.Analysis.Packaging;
using Floorwalker.Testing;
using NuGet.Versioning;

namespace Floorwalker.Analysis.Tests.Packaging;

/// <summary>Compares with the answers that tools/packaging-answers.py got from Python's <c>packaging</c>.</summary>
public sealed class PackagingAgreementTests
{
    [Theory]
    [InlineData("validity")]
    [InlineData("order")]
    [InlineData("specifier")]
    [InlineData("marker")]
    public void Every_answer_is_the_one_that_packaging_gives(string kind)
    {
        var path = Environment.GetEnvironmentVariable("FLOORWALKER_PACKAGING_ANSWERS")
            ?? Checkout.PathOf("tests/Analysis/Packaging/packaging-answers.tsv");
        var questions = File.ReadLines(path).Select(line => line.Split('\t')).Where(row => row[0] == kind).ToList();

        var wrong =
            questions.Where(row => Answer(kind, row[1], row[2]) != row[3]).Select(row => string.Join("  ", row));

        Assert.NotEmpty(questions);
        Assert.True(!wrong.Any(), $"{wrong.Count()} of {questions.Count} differ:\n{string.Join('\n', wrong.Take(20))}");
    }

    private static string Answer(string kind, string first, string second) => kind switch
    {
        "validity" => ReleaseVersion.TryParse(first, out var version) ? $"{version.IsPreRelease}" : "invalid",
        "order" => $"{Math.Sign(ReleaseVersion.Parse(first).CompareTo(ReleaseVersion.Parse(second)))}",
        "specifier" => $"{SpecifierSet.Parse(first).Contains(ReleaseVersion.Parse(second))}",
        _ => Marker.TryParse(first, out var marker) ? Reach(marker, NuGetVersion.Parse(second)) : "invalid",
    };

    private static string Reach(Marker marker, NuGetVersion python)
    {
        if (marker.AlwaysApplies(python, ["fast-mode"]))
        {
            return "always";
        }

        return marker.CanApply(python, ["fast-mode"]) ? "sometimes" : "never";
    }
}

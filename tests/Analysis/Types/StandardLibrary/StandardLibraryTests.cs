using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;
using NuGet.Versioning;

namespace Floorwalker.Analysis.Tests.Types;

public sealed class StandardLibraryTests
{
    [Theory]
    [InlineData("os.path", true)]
    [InlineData("winreg", true)]
    [InlineData("formatter", true)]
    [InlineData("annotationlib", true)]
    [InlineData("typing_extensions", false)]
    [InlineData("requests", false)]
    [InlineData("os.nothing", false)]
    [InlineData("", false)]
    public void It_has_the_modules_of_any_version_and_platform_and_no_others(string module, bool expected) =>
        Assert.Equal(expected, StandardLibrary.Has(module));

    [Theory]
    [InlineData("tomllib", "3.10.14", false)]
    [InlineData("tomllib", "3.11", true)]
    [InlineData("tomllib", "3.20", true)]
    [InlineData("imp", "3.11.9", true)]
    [InlineData("imp", "3.12", false)]
    [InlineData("json", "3.0", true)]
    [InlineData("dataclasses", "3.4", false)]
    [InlineData("requests", "3.11", false)]
    public void A_module_has_a_summary_in_just_the_versions_that_have_it(string module, string python, bool expected)
    {
        Assert.Equal(expected, StandardLibrary.Exists(module, NuGetVersion.Parse(python)));
        Assert.Equal(expected, StandardLibrary.Summary(module, NuGetVersion.Parse(python)) is { IsStub: true });
    }

    [Fact]
    public void Threads_and_patch_releases_share_one_declaration()
    {
        var found = new Declaration[16];

        Parallel.For(0, found.Length, patch =>
        {
            var names = StandardLibrary.Summary("mailbox", new NuGetVersion(3, 9, patch))!.Names;
            found[patch] = ((ClassTerm)names["Maildir"].Value).Class.Members["add"];
        });

        Assert.All(found, declaration => Assert.Same(found[0], declaration));
    }

    [Theory]
    [InlineData(6)]
    [InlineData(9)]
    [InlineData(12)]
    [InlineData(15)]
    public void Every_fact_can_be_read(int minor)
    {
        static int Count(IReadOnlyDictionary<string, Declaration> names) =>
            names.Values.Sum(name => name.Value is ClassTerm term ? 1 + Count(term.Class.Members) : 1);

        var python = new NuGetVersion(3, minor, 0);
        var summaries = StandardLibrary.Modules.Select(module => StandardLibrary.Summary(module, python));

        Assert.InRange(summaries.Sum(summary => summary is null ? 0 : Count(summary.Names)), 20_000, 50_000);
    }
}

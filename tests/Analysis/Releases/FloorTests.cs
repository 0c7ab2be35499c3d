using Floorwalker.Testing.Indexes;

namespace Floorwalker.Analysis.Tests.Releases;

public sealed class FloorTests : Bench
{
    [Theory]
    [InlineData("gears>=1.0", "1.0 1.5 2.0", null)]
    [InlineData("gears>=1,<2", "1.0 1.5", null)]
    [InlineData("gears>1.0", "1.5 2.0", null)]
    [InlineData("gears", "1.0 1.5 2.0", null)]
    [InlineData("gears>=0.5", "1.0 1.5 2.0", "there is no release 0.5")]
    [InlineData("gears>=1.2", "1.5 2.0", "release 1.2 is yanked")]
    [InlineData("gears==1.2", "1.2", null)]
    [InlineData("gears>=2.0rc1", "2.0rc1 2.0", null)]
    [InlineData("gears>2.0", "3.0b1", null)]
    [InlineData("gears>=0.1", "1.0 1.5 2.0", "no supported Python can install release 0.1")]
    [InlineData("gears>=0.2", "1.0 1.5 2.0", "no supported Python can install release 0.2")]
    public void The_floor_is_the_lowest_release_that_counts(string requirement, string allowed, string? note)
    {
        using var index = new IndexStandIn().Add(
            new Package("gears", "0.1") { RequiresPython = ">=3.5,<3.8" },
            new Package("gears", "0.2") { Tags = "cp36-cp36m-manylinux1_x86_64" },
            new Package("gears", "1.2") { IsYanked = true });
        index.Add("1.0 1.5 2.0rc1 2.0 3.0b1".Split(' ').Select(version => Module("gears", version)));
        Declare(requirement);
        var dependencies = Run(index.Url);

        Assert.Equal(allowed, Allowed(dependencies, "gears"));
        Assert.Equal(note is null ? 0 : 1, dependencies.Unchecked.Count);
        Assert.All(dependencies.Unchecked, one => Assert.True(one.Partly && one.Reason.Contains(note!), one.Reason));
    }

    [Fact]
    public void With_no_Python_floor_no_release_is_excluded_for_its_Python()
    {
        Shelve(new Package("gears", "1.0") { RequiresPython = "<3" }, Module("gears", "2.0"));
        Manifest("dependencies = ['gears>=1']");
        Assert.Equal("1.0 2.0", Allowed(Run(), "gears"));

        Declare("gears>=1");
        Assert.Equal("2.0", Allowed(Run(), "gears"));
    }

    [Fact]
    public void A_guard_on_Python_narrows_the_markers_that_apply()
    {
        Shelve(Module("gears", "1.0"), Module("gears", "2.0"), Module("relic", "1.0"));
        Declare(
            "gears>=1; python_version < '3.11'",
            "gears>=2; python_version >= '3.11'",
            "relic; python_version < '3.10'");
        var dependencies = Run();

        Assert.Equal("1.0 2.0", Allowed(dependencies, "gears"));
        Assert.Equal("2.0", Allowed(dependencies, "gears", fromMinor: 11));
        Assert.Equal("", Allowed(dependencies, "relic", fromMinor: 11));
        Assert.Empty(dependencies.Unchecked);
    }

    [Fact]
    public void Releases_go_past_the_cap_and_a_bound_outlives_its_release()
    {
        Shelve(Module("gears", "1.0"), Module("gears", "2.0"));
        Declare("gears==1.4");
        var dependencies = Run();

        Assert.Equal("gears", Providers(dependencies, "gears"));
        Assert.Equal("1.0 2.0", Versions(dependencies.Named("gears")!.Releases));
        Assert.Equal("1.4", Range(dependencies, "gears").Bound!.Text);
        Assert.Contains("fits \"gears==1.4\"", Assert.Single(dependencies.Unchecked).Reason);
    }

    [Fact]
    public void A_damaged_floor_gives_way_to_the_next_release()
    {
        Scratch.Write("releases/gears-1.0-py3-none-any.whl", "<html>Not found</html>");
        Shelve(Module("gears", "2.0"));
        Declare("gears>=1");
        var dependencies = Run();

        Assert.Equal("gears", Providers(dependencies, "gears"));
        Assert.Equal("2.0", Allowed(dependencies, "gears"));
        Assert.Equal(
            new("gears", "2.0 was read as the floor, because release 1.0 cannot be read: its archive is damaged", true),
            Assert.Single(dependencies.Unchecked));
    }

    [Theory]
    [InlineData("clock>=1", "gears>=2", "2.0 3.0")]
    [InlineData("clock>=1", "gears>=2; extra == 'chime'", "1.0 2.0 3.0")]
    [InlineData("clock[chime]>=1", "gears>=2; extra == 'chime'", "2.0 3.0")]
    [InlineData("clock>=1", "gears>=2; sys_platform == 'win32'", "1.0 2.0 3.0")]
    [InlineData("clock>=1; sys_platform == 'win32'", "gears>=2", "1.0 2.0 3.0")]
    [InlineData("clock>=1", "gears>=2; python_version < '3.11'", "1.0 2.0 3.0")]
    [InlineData("clock>=1", "gears>=2,<3", "2.0 3.0")]
    [InlineData("clock==1", "gears>=2,<3", "2.0")]
    [InlineData("clock>=1", "gears>=1,!=1.0", "2.0 3.0")]
    public void Only_what_always_holds_lifts_a_floor(string declared, string required, string allowed)
    {
        Shelve(Module("gears", "1.0"), Module("gears", "2.0"), Module("gears", "3.0"));
        Shelve(Module("clock", "1.0", required), Module("clock", "2.0", "gears>=3"));
        Declare("gears>=1", declared);

        Assert.Equal(allowed, Allowed(Run(), "gears"));
    }

    [Fact]
    public void A_lift_passes_down_a_chain_and_names_its_last_link()
    {
        Shelve(Module("gears", "1.0"), Module("gears", "2.0"), Module("tower", "1.0", "clock[all]>=2"));
        Shelve(
            Module("clock", "1.0"),
            Module("clock", "2.0", "clock[chime]; extra == 'all'", "gears>=2.0; extra == 'chime'", "tower"));
        Declare("gears>=1", "clock>=1", "tower>=1");
        var dependencies = Run();
        var range = Range(dependencies, "gears");

        Assert.Equal(("2.0", "2.0", true), (range.Bound!.Text, Versions(range.Allowed), range.IsDirect));
        Assert.Equal(("tower>=1", "clock 2.0 requires gears>=2.0"), (range.Origin.Text, range.Origin.Through));
    }

    [Fact]
    public void A_lift_holds_on_a_Python_for_which_the_lifter_has_no_wheel_yet()
    {
        using var index = new IndexStandIn().Add(
            Module("gears", "1.0"),
            Module("gears", "2.0"),
            new Package("clock", "1.0") { Tags = "cp39-cp39-linux_x86_64", Requires = ["gears>=2"] });
        Declare("gears>=1", "clock>=1");

        Assert.Equal("2.0", Allowed(Run(index.Url), "gears"));
    }

    [Fact]
    public void A_lift_that_the_project_forbids_is_ignored()
    {
        Shelve(Module("gears", "1.0"), Module("gears", "2.0"), Module("clock", "1.0", "gears>=2"));
        Declare("gears>=1,<2", "clock>=1");

        Assert.Equal("1.0", Allowed(Run(), "gears"));
    }

    [Fact]
    public void An_extra_supplies_a_dependency_but_lifts_no_published_floor()
    {
        Shelve(Module("gears", "1.0"), Module("gears", "2.0"), Module("bell", "1.0"), Module("bell", "2.0"));
        Shelve(Module("clock", "1.0", "gears>=2", "bell>=2"));
        Manifest("dependencies = ['gears>=1']\n[project.optional-dependencies]\ntime = ['clock>=1']");
        var dependencies = Run();

        Assert.Equal("1.0 2.0", Allowed(dependencies, "gears"));
        Assert.Equal("2.0", Allowed(dependencies, "bell"));
        Assert.False(Range(dependencies, "bell").IsDirect);
    }

    [Fact]
    public void A_workspace_member_lifts_floors_and_is_never_looked_up()
    {
        using var index = new IndexStandIn().Add(Module("gears", "1.0"), Module("gears", "2.0"), Module("core", "9"));
        Scratch.Write("project/core/pyproject.toml", "[project]\nname = 'core'\ndependencies = ['gears>=2']");
        Manifest("dependencies = ['gears>=1', 'core']\n[tool.uv.sources]\ncore = { path = 'core' }");
        var dependencies = Run(index.Url);

        Assert.Equal("2.0", Allowed(dependencies, "gears"));
        Assert.Equal("", Providers(dependencies, "core"));
        Assert.Empty(dependencies.Unchecked);
        Assert.DoesNotContain(index.Requests, request => request.Path.Contains("core"));
    }
}

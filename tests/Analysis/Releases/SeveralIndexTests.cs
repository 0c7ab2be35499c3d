using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;
using Floorwalker.Testing.Indexes;

namespace Floorwalker.Analysis.Tests.Releases;

public sealed class SeveralIndexTests : Bench
{
    [Fact]
    public void The_first_index_that_has_a_name_hides_it_in_the_others()
    {
        var extra = Own(new IndexStandIn()).Add(Module("gears", "2.0"));
        var usual = Own(new IndexStandIn()).Add(Module("gears", "1.0"), Module("cogs", "1.0"));
        Declare("gears>=1.0", "cogs>=1.0");

        var run = Run(new ReleaseOptions { IndexUrl = usual.Url, ExtraIndexUrls = [extra.Url] });

        Assert.Equal(("2.0", "1.0"), (Allowed(run, "gears"), Allowed(run, "cogs")));
        Assert.DoesNotContain(usual.Requests, request => request.Path.Contains("gears", StringComparison.Ordinal));
    }

    [Fact]
    public void An_extra_index_that_is_down_does_not_send_its_names_to_the_next()
    {
        var extra = Own(new IndexStandIn());
        var usual = Own(new IndexStandIn()).Add(Module("gears", "1.0"));
        extra.Fail("");
        Declare("gears>=1.0");

        var run = Run(new ReleaseOptions { IndexUrl = usual.Url, ExtraIndexUrls = [extra.Url] });

        Assert.Throws<CannotRunException>(() => Allowed(run, "gears"));
        Assert.Empty(usual.Requests);
    }
}

using Floorwalker.Testing.Indexes;

namespace Floorwalker.Cli.Tests;

/// <summary>A check watches the heap of its whole process, so each of these needs a process of its own.</summary>
public sealed class LargeFileTests : UsingSandbox
{
    private const string TooMuchCode = "checking so much code would take over 450 MB of memory";

    private static string DenseCode => string.Concat(Enumerable.Repeat("a,b,c,d,e,f,g,h\n", 900_000));

    [Fact]
    public void A_dense_file_within_the_size_limit_is_named_and_the_one_beside_it_is_checked()
    {
        Project.Write("dense.py", DenseCode).Write("app.py", "from gadgets import new_1\n");

        var report = Project.Check();

        var item = Assert.Single(report.Items("unchecked"));
        Assert.Equal(("dense.py", TooMuchCode), (item.Text("subject"), item.Text("reason")));
        Assert.Equal(["app.py:1"], report.Places());
    }

    [Fact]
    public void A_tiny_wheel_that_holds_such_a_file_is_named_too()
    {
        var package = new Package("loom", "1.0").With("loom.py", DenseCode);
        var wheel = package.Wheel();
        Project.Write($"wheels/{package.WheelName}", wheel)
            .Write("pyproject.toml", Sandbox.Requiring("loom>=1.0"))
            .Write("app.py", "import loom\nloom.weave()\n");

        var report = Project.Check("--find-links", Project.PathOf("wheels"));

        Assert.InRange(wheel.Length, 1, 200_000);
        var item = Assert.Single(report.Items("unchecked"));
        Assert.Equal($"loom.py in release 1.0 cannot be read: {TooMuchCode}", item.Text("reason"));
    }

    [Fact]
    public void A_generated_file_of_five_megabytes_is_checked()
    {
        var messages = Enumerable.Range(0, 14_000).Select(n => $""""
            class Message{n}(Base):
                """A message of the service, as its schema describes it.

                Fields:
                  name: The name of the resource, which is unique within its project and its region.
                  size: How many items the resource holds, or nothing when that is not known yet.
                """

                name = StringField(1, required=True)
                size = IntegerField(2, variant=Variant.INT32)

            """");
        var text = $"{string.Concat(messages)}from gadgets import new_1\n";
        Project.Write("messages.py", text);

        var report = Project.Check("messages.py");

        Assert.InRange(text.Length, 5_000_000, 6_000_000);
        Assert.Empty(report.Items("unchecked"));
        Assert.Equal("gadgets.new_1", Assert.Single(report.Items("findings")).Text("symbol"));
    }
}

using System.Text;
using Floorwalker.Analysis.Releases;

namespace Floorwalker.Analysis.Tests.Releases;

public sealed class OutlineTests
{
    private const string Source = """"
        import os as system
        LIMIT, other = 1, 2
        if LIMIT == other: pass

        class Oven(base.Box, metaclass=Maker):
            """A docstring.

        def not_code(): ...
            """
            size: int
            warm = heat

            @decorated(x=1)
            async def heat(self, degrees: dict[str, int] = {1: 2}, *rest,
                           slowly=lambda a: a ** b, **options):  # def comment():
                self.level = local = 'it\'s'
                def inner(): ...
                setattr(self, "made", 1)

            class Door:
                def swing(self): ...

        def fire[T](clay): return clay
        """";

    [Theory]
    [InlineData("\n", "")]
    [InlineData("\r\n", "\uFEFF")]
    public void An_outline_lists_what_each_scope_binds(string lineEnd, string start)
    {
        var outline = Scan(start + Source.ReplaceLineEndings(lineEnd));

        Assert.Equal(
            [
                "(): LIMIT other Oven fire(clay)",
                "Oven(base Box metaclass Maker): size warm heat(self degrees slowly **) Door",
                "Oven.Door(): swing(self)",
            ],
            outline.Scopes.Select(Describe));
        Assert.Equal(["inner", "level", "made", "system"], outline.LooseNames.Order());
    }

    [Fact]
    public void A_stored_outline_reads_back_the_same()
    {
        var outline = Scan(Source);
        using var bytes = new MemoryStream();
        outline.Write(new BinaryWriter(bytes));
        bytes.Position = 0;

        var stored = LibraryOutline.Read(new BinaryReader(bytes));

        Assert.Equal(outline.Scopes.Select(Describe), stored.Scopes.Select(Describe));
        Assert.Equal(outline.LooseNames, stored.LooseNames);
    }

    [Fact]
    public void Changes_hold_what_an_existing_class_gained_and_nothing_else()
    {
        var older = Scan("class Lid:\n def shut(s): 0\nclass Pot:\n def fill(s, a): 0\n def old(s): 0\nclass Jar: 0");
        var newer = Scan("""
            class Lid:
                def shut(s): 0
            class Pot:
                def fill(s, a, b): 0
            class Jar(Lid): 0
            class Urn:
                def pour(s): 0
            """);

        Assert.Equal(["fill(b=)", "shut"], OutlineChanges.Between(older, newer).Order());
    }

    [Fact]
    public void Source_that_is_cut_off_anywhere_keeps_its_module() => Assert.All(
        Enumerable.Range(0, Source.Length),
        length => Assert.Equal("oven", Scan(Source[..length]).Scopes[0].Module));

    private static LibraryOutline Scan(string source)
    {
        var outline = new LibraryOutline();
        OutlineScanner.Scan(Encoding.UTF8.GetBytes(source), "oven", outline);
        return outline;
    }

    private static string Describe(ScopeOutline scope) =>
        $"{scope.Class}({string.Join(' ', scope.Bases)}): {string.Join(' ', scope.Members.Select(Describe))}";

    private static string Describe(MemberOutline member) =>
        member.Parameters is null ? member.Name : $"{member.Name}({string.Join(' ', member.Parameters)})";
}

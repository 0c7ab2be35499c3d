namespace Floorwalker.Cli.Tests;

/// <summary>What a change is answerable for, where one file shows it.</summary>
public sealed class ChangeTests : UsingSandbox
{
    private const string Older = """
        import gadgets

        def first(size):
            gadgets.new_0(size)

        def second():
            if hasattr(gadgets, "new_1"):
                gadgets.new_1()

        def third():
            return 3

        """;

    [Theory]
    [InlineData("a new line", "return 3", "return gadgets.new_2()", 11)]
    [InlineData("a deleted guard", "hasattr(gadgets, \"new_1\")", "True", 8)]
    [InlineData("a copy below", "return 3", "gadgets.new_0(size)", 11)]
    [InlineData("a copy above", "def first", "def zeroth(size):\n    gadgets.new_0(size)\n\ndef first", 4)]
    [InlineData("a copy close by", "(size):\n", "(size):\n    id(1)\n    gadgets.new_0(size)\n    id(2)\n", 5)]
    [InlineData("another fault in the old one's place", "new_0", "new_2", 4)]
    [InlineData("a second fault on the old line", "new_0(size)", "new_0(gadgets.new_2())", 4)]
    public void A_change_answers_for(string what, string old, string edited, int line)
    {
        Project.Write("app.py", Older).Commit().Write("app.py", Older.Replace(old, edited, StringComparison.Ordinal));

        Assert.Equal($"{what} at app.py:{line}", $"{what} at {string.Join(' ', Project.Findings("--base", "main"))}");
    }

    [Theory]
    [InlineData("lines above", "import gadgets\n", "'''Docs.'''\n\nimport os\nimport gadgets\n")]
    [InlineData("a renamed function", "first", "primary")]
    [InlineData("a renamed variable", "size", "length")]
    [InlineData("another argument", "new_0(size)", "new_0(size, 2)  # twice")]
    [InlineData("deeper indentation", "    gadgets.new_0", "    if size:\n        gadgets.new_0")]
    [InlineData("a wrapped call", "new_0(size)", "new_0(\n        size,\n    )")]
    [InlineData("other line ends", "\n", "\r\n")]
    public void A_change_does_not_answer_for_an_older_fault_after(string what, string old, string edited)
    {
        Project.Write("app.py", Older).Commit().Write("app.py", Older.Replace(old, edited, StringComparison.Ordinal));

        var report = Project.Check("--base", "main");

        Assert.True(report.Places().Length == 0, what);
        Assert.Equal("1", report.Text("files_checked"));
    }

    [Theory]
    [InlineData("gadgets.new_0(size)", new string[0])]
    [InlineData("gadgets.new_0(length)", new string[0])]
    [InlineData("print(gadgets.new_0(7) + 1)", new[] { "app.py:11" })]
    public void A_use_that_leaves_one_function_for_another_is_new_only_if_it_is_other_code(string use, string[] found)
    {
        var moved = Older.Replace("gadgets.new_0(size)", "pass", StringComparison.Ordinal)
            .Replace("return 3", use, StringComparison.Ordinal);

        Assert.Equal(found, Project.Write("app.py", Older).Commit().Write("app.py", moved).Findings("--base", "main"));
    }

    [Fact]
    public void Renaming_a_final_name_does_not_make_its_reassignment_new()
    {
        const string source = "from typing import Final\nLIMIT: Final = 1\nLIMIT = 2\n";
        Project.Write("app.py", source).Commit()
            .Write("app.py", source.Replace("LIMIT", "MOST", StringComparison.Ordinal));

        Assert.Equal(["app.py:3"], Project.Findings());
        Assert.Empty(Project.Findings("--base", "main"));
    }

    [Fact]
    public void Mending_a_syntax_error_does_not_make_the_rest_of_the_file_new()
    {
        Project.Write("app.py", TooNew + "def broken(:\n").Commit().Write("app.py", TooNew + "gadgets.new_1()\n");

        var report = Project.Check("--base", "main");

        Assert.Equal(["app.py:3"], report.Places());
        Assert.Empty(report.Items("unchecked"));
    }

    [Fact]
    public void Only_what_a_new_comment_silences_is_listed_and_a_removed_comment_brings_its_finding()
    {
        const string quiet = "  # floorwalker: ignore[too-new]\n";
        Project.Write("app.py", $"import gadgets\ngadgets.new_0(){quiet}gadgets.new_1()\ngadgets.new_2(){quiet}")
            .Commit()
            .Write("app.py", $"import gadgets\ngadgets.new_0(){quiet}gadgets.new_1(){quiet}gadgets.new_2()\n");

        var report = Project.Check("--base", "main");

        Assert.Equal(["app.py:3"], report.Places("silenced"));
        Assert.Equal(["app.py:4"], report.Places());
    }
}

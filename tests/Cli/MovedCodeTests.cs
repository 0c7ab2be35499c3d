namespace Floorwalker.Cli.Tests;

public sealed class MovedCodeTests : UsingSandbox
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_renamed_file_brings_only_its_new_lines(bool isStaged)
    {
        Project.Write("old.py", TooNew + "print('enough alike for git to see the rename')\n").Commit();
        Project.Write("pkg/new.py", Project.Read("old.py") + "gadgets.new_1()\n").Delete("old.py");
        if (isStaged)
        {
            Project.Git("add", "--all");
        }

        Assert.Equal(["pkg/new.py:4"], Project.Findings("--base", "main"));
    }

    [Fact]
    public void Code_that_moves_to_another_file_is_not_new_and_neither_is_its_import()
    {
        Project.Write("a.py", "import gadgets\nfrom gadgets import old, new_1\ngadgets.new_0()\nold()\n").Commit()
            .Write("a.py", "from gadgets import old\nold()\n")
            .Write("b.py", "import gadgets\nfrom gadgets import new_1\nclass B:\n    size = 1\n    gadgets.new_0()\n");

        Assert.Equal(["b.py:2", "b.py:5"], Project.Findings());
        Assert.Empty(Project.Findings("--base", "main"));
    }

    [Fact]
    public void A_copy_in_another_file_is_new()
    {
        Project.Write("a.py", TooNew).Commit().Write("a.py", TooNew + "print()\n").Write("b.py", TooNew);

        Assert.Equal(["b.py:2"], Project.Findings("--base", "main"));
    }

    [Fact]
    public void A_line_that_moves_into_two_files_is_new_once()
    {
        Project.Write("a.py", TooNew).Commit().Write("a.py", "").Write("b.py", TooNew).Write("c.py", TooNew);

        Assert.Single(Project.Findings("--base", "main"));
    }

    [Fact]
    public void Renaming_the_module_of_a_final_class_does_not_make_its_subclass_new()
    {
        const string library = "from typing import final\n@final\nclass Base: ...\n";
        Project.Write("old.py", library).Write("app.py", "from old import Base\nclass Mine(Base): ...\n").Commit()
            .Delete("old.py").Write("core.py", library)
            .Write("app.py", "from core import Base\nclass Mine(Base): ...\n");

        Assert.Equal(["app.py:2"], Project.Findings());
        Assert.Empty(Project.Findings("--base", "main"));
    }
}

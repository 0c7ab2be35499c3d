using Floorwalker.Testing;

namespace Floorwalker.Cli.Tests;

public sealed class NotebookTests : UsingSandbox
{
    private static readonly string Faulty = Notebooks.Of("import gadgets", "!ls\ngadgets.new_0()");

    [Fact]
    public void People_are_given_the_cell_and_programs_the_line_of_the_file_as_well()
    {
        Project.Write("demo.ipynb", Faulty).Write(".ipynb_checkpoints/demo-checkpoint.ipynb", Faulty);
        var line = Array.FindIndex(Faulty.Split('\n'), text => text.Contains("new_0", StringComparison.Ordinal)) + 1;

        var text = Project.Run("check", "demo.ipynb").Output;
        var report = Project.Check();

        Assert.StartsWith("demo.ipynb:cell 3:2:9: error[too-new]", text);
        Assert.Contains("2 | gadgets.new_0()", text);
        Assert.Equal([$"demo.ipynb:{line}"], report.Places());
        Assert.Equal(("3", "2"), (report.Text("findings.0.cell"), report.Text("findings.0.cell_line")));
        Assert.StartsWith($"::error file=demo.ipynb,line={line},title", Project.Run("check", "--format=github").Output);
    }

    [Fact]
    public void A_change_answers_for_its_own_use_and_not_for_one_that_it_only_moved_down()
    {
        Project.Write("demo.ipynb", Faulty).Commit();
        Project.Write("demo.ipynb", Notebooks.Of("import gadgets", "1", "!ls\ngadgets.new_0()\ngadgets.new_1()"));

        var finding = Assert.Single(Project.Check("--base", "HEAD").Items("findings"));

        Assert.Equal("gadgets.new_1", finding.Text("symbol"));
    }
}

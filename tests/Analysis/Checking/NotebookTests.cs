using System.Text.Json;
using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Analysis.Tests.Specs;
using Floorwalker.Testing;

namespace Floorwalker.Analysis.Tests.Checking;

/// <summary><c>kiln.Vase</c> is too new, wherever in a notebook it runs.</summary>
public sealed class NotebookTests
{
    [Fact]
    public void A_finding_has_its_cell_and_the_line_of_the_file()
    {
        var notebook = Notebooks.Of("%matplotlib inline\nimport kiln", "!ls\nvase = kiln.Vase()");

        var finding = Assert.Single(Check(notebook).Findings);

        Assert.Equal(new CellPosition(Cell: 3, Line: 2), finding.Cell);
        Assert.Contains("kiln.Vase", notebook.Split('\n')[finding.Span.Line - 1]);
        Assert.Equal(("vase = kiln.Vase()", 13), (finding.SourceLine, finding.Span.Column));
    }

    [Theory]
    [InlineData("%%time\nkiln.Vase", 2)]
    [InlineData("\n%%capture out\nkiln.Vase", 3)]
    [InlineData("%time vase = kiln.Vase()", 1)]
    [InlineData("%timeit -n 10 -r3 kiln.Vase()", 1)]
    [InlineData("for n in (1, 2):\n    !echo {n}'s\n    %time kiln.Vase()", 3)]
    [InlineData("if kiln:\n    %cd ..\nkiln.Vase", 3)]
    [InlineData("files = !ls *.py\na, b = %sx date\nkiln.Vase", 3)]
    [InlineData("!pip install \\\n  one's \\\n  two\nkiln.Vase", 4)]
    [InlineData("kiln.Vase?\n??kiln.Vase\nkiln.Vase  # why?", 3)]
    [InlineData("rest = (7\n% kiln.Vase.size\n!= 0)", 2)]
    [InlineData("rest = 7 \\\n% kiln.Vase.size", 2)]
    [InlineData("text = f'''(\n%s {kiln.Vase}\n'''\n%pwd", 2)]
    [InlineData("    size = 1\n    kiln.Vase", 2)]
    [InlineData(">>> if kiln:\n...     kiln.Vase", 2)]
    [InlineData("In [1]: if kiln:\n   ...:     kiln.Vase", 2)]
    [InlineData("await kiln.Vase()", 1)]
    [InlineData("size = 1\r\nkiln.Vase\r\n", 2)]
    public void The_Python_among_the_magics_is_checked(string cell, int line)
    {
        var report = Check(Notebooks.Of("import kiln", cell));

        var finding = Assert.Single(report.Findings);
        Assert.Equal(new CellPosition(Cell: 3, line), finding.Cell);
        Assert.StartsWith("Vase", finding.SourceLine[(finding.Span.Column - 1)..]);
        Assert.Empty(report.Unchecked);
    }

    [Theory]
    [InlineData("%%bash\necho kiln.Vase |")]
    [InlineData("%%writefile other.py\nkiln.Vase")]
    [InlineData("pip install --upgrade kiln")]
    [InlineData("cd ../data")]
    [InlineData("kiln.Vase  # floorwalker: ignore[too-new]")]
    [InlineData("")]
    public void A_cell_that_runs_no_such_use_is_silent(string cell)
    {
        var report = Check(Notebooks.Of("import kiln", cell));

        Assert.Empty(report.Findings);
        Assert.Empty(report.Unchecked);
    }

    [Fact]
    public void A_half_written_cell_is_named_and_the_others_are_checked()
    {
        var report = Check(Notebooks.Of("import kiln", "size = 1\nprint(size,,", "kiln.Vase"));

        var named = Assert.Single(report.Unchecked);
        Assert.StartsWith("cell 3 cannot be read: syntax error at line 2", named.Reason);
        Assert.True(named.Partly);
        Assert.Equal(4, Assert.Single(report.Findings).Cell!.Cell);
    }

    [Theory]
    [InlineData("""{"cells": [{"source": "import kiln\nkiln.Vase\nkiln.Vase()", "cell_type": "code"}]}""")]
    [InlineData("""{"cells": [{"cell_type": "code", "source": ["import ki", "ln\nkiln.Vase\n", "kiln.Vase()"]}]}""")]
    [InlineData("""{"worksheets": [{"cells": [{"cell_type":"code","input":"import kiln\nkiln.Vase\nkiln.Vase"}]}]}""")]
    public void Lines_that_share_a_line_of_the_file_each_keep_their_finding(string notebook)
    {
        var findings = Check($"\uFEFF\r\n{notebook}").Findings;

        Assert.Equal([(2, 2), (2, 3)], findings.Select(finding => (finding.Span.Line, finding.Cell!.Line)));
    }

    [Fact]
    public void Numbers_that_only_Python_writes_do_not_spoil_a_notebook()
    {
        var notebook = """
            {"cells": [{"outputs": [NaN, -Infinity], "cell_type": "code", "source": "from kiln import Vase as NaN"}]}
            """;

        Assert.Equal("from kiln import Vase as NaN", Assert.Single(Check(notebook).Findings).SourceLine);
    }

    [Fact]
    public void A_function_that_the_notebook_calls_only_under_a_guard_is_guarded()
    {
        var report = Check(Notebooks.Of(
            "import kiln\ndef _fire():\n    kiln.Vase()", "%time 1\nif hasattr(kiln, 'Vase'):\n    _fire()"));

        Assert.Empty(report.Findings);
    }

    [Fact]
    public void A_notebook_in_another_language_is_left_alone()
    {
        var cell = new { cell_type = "code", source = "x <- function(a) { a }" };
        var notebook = new { cells = new[] { cell }, metadata = new { kernelspec = new { language = "R" } } };

        Assert.Empty(Check(JsonSerializer.Serialize(notebook)).Unchecked);
    }

    [Theory]
    [InlineData("{\n\"cells\": [\n", "invalid JSON at line 3")]
    [InlineData("{\n<<<<<<< HEAD\n}", "an unresolved merge conflict at line 2")]
    [InlineData("version https://git-lfs.github.com/spec/v1\n", "a Git LFS pointer")]
    [InlineData("{}", "no list of cells")]
    [InlineData("{\"cells\": [\n7]}", "a value of the wrong kind at line 2")]
    [InlineData("{\"cells\": [{\"source\": \"\\ud83d\"}]}", "half of a surrogate pair")]
    public void A_damaged_notebook_is_named_with_the_cause(string notebook, string cause)
    {
        var named = Assert.Single(Check(notebook).Unchecked);

        Assert.Contains(cause, named.Reason);
        Assert.Equal(("demo.ipynb", false), (named.Subject, named.Partly));
    }

    private static Report Check(string notebook)
    {
        using var project = new SampleProject(("demo.ipynb", notebook));
        return project.Checker.Check(project.Request with { Paths = ["demo.ipynb"] }, CancellationToken.None);
    }
}

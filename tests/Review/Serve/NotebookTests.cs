namespace Floorwalker.Review.Tests.Serve;

public sealed class NotebookTests : ServeTest
{
    [Fact]
    public async Task A_comment_stands_on_the_line_of_the_file_that_holds_the_code()
    {
        var notebook = Notebooks.Of("%matplotlib inline\nimport gadgets", "!ls\ngadgets.new_0()");

        var pull = await OpenAsync(new Edits { ["demo.ipynb"] = notebook });

        var comment = Assert.Single(pull.History);
        Assert.Equal("demo.ipynb", comment.Path);
        Assert.Contains("gadgets.new_0()", notebook.Split('\n')[comment.Line - 1]);
        Assert.Equal("failure", Assert.Single(pull.Runs).Conclusion);
    }
}

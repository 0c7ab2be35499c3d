using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Tests.Syntax;

public sealed class ParserLimitTests
{
    private const int SmallStack = 1024 * 1024;

    [Theory]
    [InlineData("(", "a", ")")]
    [InlineData("[", "a", "]")]
    [InlineData("{1: ", "a", "}")]
    [InlineData("f(k=-", "a", ")")]
    [InlineData("a[:", "a", "]")]
    public async Task Brackets_nest_up_to_the_limit_on_a_small_stack(string open, string middle, string close)
    {
        string Nested(int depth) => Repeat(open, depth) + middle + Repeat(close, depth);

        Assert.Single((await Parse(Nested(Limits.Nesting), SmallStack)).Body);
        Assert.StartsWith("it nests more than 250 levels", await Refusal(Nested(Limits.Nesting + 1), SmallStack));
    }

    [Fact]
    public async Task Blocks_nest_up_to_the_limit_on_a_small_stack()
    {
        static string Nested(int depth) =>
            string.Concat(Enumerable.Range(1, depth).Select(level => "if a:\n" + Repeat(" ", level))) + "b";

        Assert.Equal(Limits.Nesting + 2, Outline.Height((await Parse(Nested(Limits.Nesting), SmallStack)).Body));
        Assert.StartsWith("it nests more than 250 levels", await Refusal(Nested(Limits.Nesting + 1), SmallStack));
    }

    [Fact]
    public async Task Nested_f_strings_count_as_nesting() =>
        Assert.StartsWith("it nests more than", await Refusal(Repeat("f'{", 100_000), SmallStack));

    [Theory]
    [InlineData("a + ", "")]
    [InlineData("a ** ", "")]
    [InlineData("-", "")]
    [InlineData("not ", "")]
    [InlineData("await ", "")]
    [InlineData("lambda: ", "")]
    [InlineData("a if b else ", "")]
    [InlineData("", ".b")]
    [InlineData("", "()")]
    [InlineData("", "[0]")]
    public async Task A_long_chain_is_read_and_one_past_the_height_is_refused(string before, string after)
    {
        string Chain(int length) => Repeat(before, length) + "a" + Repeat(after, length);

        Assert.Equal(902, Outline.Height((await Parse(Chain(900), SmallStack)).Body));
        Assert.Contains("too deeply", await Refusal(Chain(Limits.TreeHeight), Limits.StackBytes));
        Assert.Contains("too deeply", await Refusal(Chain(100_000), SmallStack));
    }

    [Theory]
    [InlineData(" + a")]
    [InlineData(".b")]
    public async Task Chains_inside_chains_add_up(string link)
    {
        var source = Repeat("(", 60) + "a" + Repeat(Repeat(link, 100) + ")", 60);

        Assert.Contains("too deeply", await Refusal(source, Limits.StackBytes));
    }

    [Theory]
    [InlineData("if a: b\n", "elif a: b\n", 3)]
    [InlineData("a", " or a == 1", 4)]
    [InlineData("a", " < a", 3)]
    [InlineData("a", ", -a", 4)]
    [InlineData("'a'", " 'a'", 2)]
    public async Task A_flat_run_adds_no_height(string first, string next, int height) =>
        Assert.Equal(height, Outline.Height((await Parse(first + Repeat(next, 6_000), SmallStack)).Body));

    [Fact]
    public void A_file_past_the_size_limit_is_refused()
    {
        var error = Assert.Throws<UnreadableException>(() => PythonParser.Parse(new byte[Limits.FileBytes + 1]));

        Assert.Equal("it is larger than 16 MB", error.Message);
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static async Task<string> Refusal(string source, int stackBytes) =>
        (await Assert.ThrowsAsync<UnreadableException>(() => Parse(source, stackBytes))).Message;

    private static Task<SyntaxTree> Parse(string source, int stackBytes)
    {
        var result = new TaskCompletionSource<SyntaxTree>(TaskCreationOptions.RunContinuationsAsynchronously);
        new Thread(Run, stackBytes).Start();
        return result.Task;

        void Run()
        {
            try
            {
                result.SetResult(PythonParser.Parse(source));
            }
            catch (Exception error)
            {
                result.SetException(error);
            }
        }
    }
}

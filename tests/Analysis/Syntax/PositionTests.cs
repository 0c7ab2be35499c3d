using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Tests.Syntax;

public sealed class PositionTests
{
    [Fact]
    public void A_definition_runs_from_its_decorator_to_the_end_of_its_last_statement()
    {
        var tree = PythonParser.Parse("\n@a\ndef name():\n    return '''b\ncd'''  # e\n\n\nf");

        var function = Assert.IsType<FunctionDefinition>(tree.Body[0]);
        Assert.Equal(new Span(2, 1, 5, 6), function.Span);
        Assert.Equal(new Span(3, 5, 3, 9), function.Name.Span);
        Assert.Equal(new Span(8, 1, 8, 2), tree.Body[1].Span);
    }

    [Fact]
    public void Parentheses_belong_to_the_node_around_them()
    {
        var sum = Assert.IsType<BinaryExpression>(PythonParser.ParseExpression("(a) + (b)"));

        Assert.Equal(new Span(1, 1, 1, 10), sum.Span);
        Assert.Equal(new Span(1, 2, 1, 3), sum.Left.Span);
        Assert.Equal(new Span(1, 5, 1, 6), sum.Operator.Span);
    }

    [Fact]
    public void A_field_has_its_place_in_the_file_counted_in_UTF_16_units()
    {
        var text = Assert.IsType<FormattedString>(PythonParser.ParseExpression("f'''a\n😀{b.cd}'''"));

        Assert.Equal(new Span(2, 6, 2, 8), Assert.IsType<AttributeExpression>(text.Parts[1]).Name.Span);
    }

    [Fact]
    public void Every_comment_is_kept_once_with_its_place()
    {
        var tree = PythonParser.Parse("# one\r\nwith (a,  # two\r\n  b): '# no'\r\n  #three");

        Assert.Equal(
            [
                new Comment("# one", new Span(1, 1, 1, 6)),
                new Comment("# two", new Span(2, 11, 2, 16)),
                new Comment("#three", new Span(4, 3, 4, 9)),
            ],
            tree.Comments.AsEnumerable());
    }
}

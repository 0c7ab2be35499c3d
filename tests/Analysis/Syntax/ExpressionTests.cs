using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Tests.Syntax;

public sealed class ExpressionTests
{
    [Theory]
    [InlineData("a + b * c - d", "Binary(Binary(a + Binary(b * c)) - d)")]
    [InlineData("(a + b) * c", "Binary(Binary(a + b) * c)")]
    [InlineData("a ** b ** c", "Binary(a ** Binary(b ** c))")]
    [InlineData("-a ** -b * c", "Binary(Unary(- Binary(a ** Unary(- b))) * c)")]
    [InlineData("a | b ^ c & d << e + f", "Binary(a | Binary(b ^ Binary(c & Binary(d << Binary(e + f)))))")]
    [InlineData("a or b and not c or d", "Boolean([a Boolean(IsAnd [b Unary(not c)]) d])")]
    [InlineData("not a == b", "Unary(not Comparison([a b] [==]))")]
    [InlineData("a < b is not c not in d | e", "Comparison([a b c Binary(d | e)] [< is not not in])")]
    [InlineData("a if b else c if d else e", "Conditional(b a Conditional(d c e))")]
    [InlineData("await a.b ** 2", "Binary(Await(Attribute(a b)) ** 2)")]
    [InlineData("(a := b or c)", "Walrus(a Boolean([b c]))")]
    [InlineData("lambda a, *b: c if d else e", "Lambda([Parameter(a Ordinary) Parameter(b Star)] Conditional(d c e))")]
    public void Operators_group_by_precedence(string source, string tree) =>
        Assert.Equal($"[{tree}]", Outline.Of(PythonParser.Parse(source).Body));

    [Theory]
    [InlineData(
        "f(a, *b, c=1, **d,)",
        "Call(f [Argument(Positional a) Argument(Star b) Argument(Keyword c 1) Argument(DoubleStar d)])")]
    [InlineData(
        "f(a for a in b)",
        "Call(f [Argument(Positional Comprehension(Generator a [ComprehensionClause(a b)]))])")]
    [InlineData("a.b()[c].d", "Attribute(Subscript(Call(Attribute(a b)) c) d)")]
    [InlineData("a[1:2:3, :, ...]", "Subscript(a Collection(Tuple [Slice(1 2 3) Slice() ...]))")]
    [InlineData("a[*b]", "Subscript(a Collection(Tuple [Starred(b)]))")]
    public void Calls_and_subscripts_keep_their_parts(string source, string tree) =>
        Assert.Equal($"[{tree}]", Outline.Of(PythonParser.Parse(source).Body));

    [Theory]
    [InlineData("(), (a), (a,)", "Collection(Tuple [Collection(Tuple) a Collection(Tuple [a])])")]
    [InlineData("[a, *b,]", "Collection(List [a Starred(b)])")]
    [InlineData("{a}", "Collection(Set [a])")]
    [InlineData("{}", "Dict()")]
    [InlineData("{a: b, **c}", "Dict([DictEntry(a b) DictEntry(c)])")]
    [InlineData(
        "[a async for a in b if c if d for e in f]",
        "Comprehension(List a [ComprehensionClause(a b [c d] IsAsync) ComprehensionClause(e f)])")]
    [InlineData("{a: b for a, in c}", "Comprehension(Dict a b [ComprehensionClause(Collection(Tuple [a]) c)])")]
    [InlineData("{**a for a in b}", "Comprehension(Dict a [ComprehensionClause(a b)])")]
    [InlineData("(yield), (yield from a)", "Collection(Tuple [Yield() Yield(a IsFrom)])")]
    public void Brackets_make_collections_and_comprehensions(string source, string tree) =>
        Assert.Equal($"[{tree}]", Outline.Of(PythonParser.Parse(source).Body));

    [Theory]
    [InlineData("'a' U\"b\" '''c'd'''", "'abc'd'")]
    [InlineData("'\\x41\\101\\u00e9\\U0001F600\\n\\q'", "'AAé😀\n\\q'")]
    [InlineData("r'\\'\\n'", "'\\'\\n'")]
    [InlineData("'a\\\nb'", "'ab'")]
    [InlineData("b'\\x41\\u0041' Rb'\\x41'", "b'A\\u0041\\x41'")]
    [InlineData("'' \"\"", "''")]
    [InlineData("'a' f'{{{b!r:>{c}}}}'", "FormattedString(['a' '{' b c '}'])")]
    [InlineData("f'{f'{a['k']}'}'", "FormattedString([FormattedString([Subscript(a 'k')])])")]
    [InlineData("f'{a:=3}{a != b}'", "FormattedString([a Comparison([a b] [!=])])")]
    [InlineData("f'\\N{EM DASH}\\{a}'", "FormattedString(['\\N{EM DASH}\\' a])")]
    [InlineData("rf'\\N{a}'", "FormattedString(['\\N' a])")]
    [InlineData("t'a{b}' rt'c'", "FormattedString(['a' b 'c'] IsTemplate)")]
    [InlineData("a if'b'else c", "Conditional('b' a c)")]
    public void Strings_are_decoded_and_joined(string source, string tree) =>
        Assert.Equal($"[{tree}]", Outline.Of(PythonParser.Parse(source).Body));

    [Theory]
    [InlineData("1_000", "Int")]
    [InlineData("0x_fE", "Int")]
    [InlineData("0o17", "Int")]
    [InlineData("00", "Int")]
    [InlineData("09.", "Float")]
    [InlineData(".5e-3", "Float")]
    [InlineData("1E5", "Float")]
    [InlineData("2j", "Complex")]
    [InlineData("True", "Bool")]
    [InlineData("None", "None")]
    [InlineData("...", "Ellipsis")]
    public void A_literal_has_its_kind(string source, string kind) =>
        Assert.Equal(kind, Assert.IsType<LiteralExpression>(PythonParser.ParseExpression(source)).Kind.ToString());

    [Theory]
    [InlineData("list[int]", "Subscript(list int)")]
    [InlineData("\n    int |\n  None  # why\n", "Binary(int | None)")]
    [InlineData("*Ts", "Starred(Ts)")]
    [InlineData("", "")]
    [InlineData("a list of names", "")]
    [InlineData("a = b", "")]
    [InlineData("list[", "")]
    public void A_string_annotation_is_one_expression_or_none(string text, string tree) =>
        Assert.Equal(tree, Outline.Of(PythonParser.ParseExpression(text)));
}

using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Tests.Syntax;

public sealed class DatedSyntaxTests
{
    [Theory]
    [InlineData(7, "async def f(): f'{await a}'")]
    [InlineData(7, "def f(): return (a async for a in b)")]
    [InlineData(8, "(a := 1)")]
    [InlineData(8, "[a := 1, b[(c := 2)], {(d := 3)}, f(e := 4)]")]
    [InlineData(8, "def f(a, /): pass")]
    [InlineData(8, "lambda a, /: a")]
    [InlineData(8, "f'{a=}'")]
    [InlineData(8, "def f(): return *a, b")]
    [InlineData(8, "def f(): yield a, *b")]
    [InlineData(8, "a: b = 1, 2")]
    [InlineData(8, "def f(): a: b = yield")]
    [InlineData(8, "for a in b:\n try: c\n finally:\n  if d: continue")]
    [InlineData(9, "@a[0]\ndef f(): pass")]
    [InlineData(9, "@a().b\ndef f(): pass")]
    [InlineData(9, "@(a)\nclass B: pass")]
    [InlineData(9, "with (a as b, c as d): pass")]
    [InlineData(9, "with (a, b): pass")]
    [InlineData(9, "for a in *b, *c: pass")]
    [InlineData(9, "a += *b, c")]
    [InlineData(9, "{a, b := 1}")]
    [InlineData(9, "f(a := b for b in c)")]
    [InlineData(10, "match a:\n case b: pass")]
    [InlineData(10, "a[b := 1]")]
    [InlineData(11, "try: a\nexcept* B: c")]
    [InlineData(11, "a[b, *c]")]
    [InlineData(11, "def f(*a: *B): pass")]
    [InlineData(11, "async def f(): [[a async for a in b] for b in c]")]
    [InlineData(11, "async def f(): ([await a for a in b] for b in c)")]
    [InlineData(12, "type A = b")]
    [InlineData(12, "def f[T](): pass")]
    [InlineData(12, "class A[T]: pass")]
    [InlineData(12, "f'{a['b']}'")]
    [InlineData(12, "f'{\"it's\"}'")]
    [InlineData(12, "f'{\"\\n\".join(a)}'")]
    [InlineData(12, "f'''{a # b\n}'''")]
    [InlineData(12, "f'{a\n}'")]
    [InlineData(12, "f'{a!r }'")]
    [InlineData(12, "f'{a:{b:{c}}}'")]
    [InlineData(13, "class A[T = b]: pass")]
    [InlineData(14, "t'{a}'")]
    [InlineData(14, "try: a\nexcept B, C: d")]
    [InlineData(15, "lazy import a")]
    [InlineData(15, "[*a for a in b]")]
    [InlineData(15, "{**a for a in b}")]
    [InlineData(15, "f(*a for a in b)")]
    [InlineData(15, "match a:\n case +1: pass")]
    public void A_construct_is_dated_by_the_first_Python_that_runs_it(int minor, string source) =>
        Assert.Equal(minor, PythonParser.Parse(source).DatedSyntax.Max(dated => dated.Since.Minor));

    [Theory]
    [InlineData("def f(): return (*a, b)")]
    [InlineData("def f(): a: b = (yield)")]
    [InlineData("a = *b, c")]
    [InlineData("a: b = (1, 2)")]
    [InlineData("a[(*b, c)]")]
    [InlineData("for a in b, c: pass")]
    [InlineData("@a.b(c[0])\ndef f(): pass")]
    [InlineData("with (a): pass")]
    [InlineData("with (a) as b, (c) as d: pass")]
    [InlineData("with (a, b) as c: pass")]
    [InlineData("with (a for a, b in c): pass")]
    [InlineData("try: a\nfinally:\n for b in c: continue")]
    [InlineData("try: a\nexcept (B, C): d")]
    [InlineData("f'{a:=3}{a==b}{a!r:#x}'")]
    [InlineData("f'\\n{a:\\x20>{b}}'")]
    [InlineData("f'{a[\"#\"]}'")]
    [InlineData("f'''{a['b']\n}'''")]
    [InlineData("f'{f\"{a}\"}'")]
    [InlineData("f'{a}'  # b")]
    [InlineData("async def f(): [[await a for a in b] async for b in c]")]
    [InlineData("async def f(): [[a for a in await b] for b in c]")]
    [InlineData("async def f(): [a for a in [await b for b in c]]")]
    [InlineData("async def f(): return (a async for a in b)")]
    public void What_every_Python_runs_is_not_dated(string source) =>
        Assert.Empty(PythonParser.Parse(source).DatedSyntax);

    [Fact]
    public void A_Python_2_handler_is_not_taken_for_3_14() =>
        Assert.Empty(PythonParser.Parse("try: a\nexcept OSError, error: b").DatedSyntax);

    [Theory]
    [InlineData("f(", ")")]
    [InlineData("def f(", "): pass")]
    public void Python_3_6_takes_255_arguments(string before, string after)
    {
        string With(int count) => before + string.Join(',', Enumerable.Range(0, count).Select(n => $"a{n}")) + after;

        Assert.Empty(PythonParser.Parse(With(255)).DatedSyntax);
        Assert.Equal(7, Assert.Single(PythonParser.Parse(With(256)).DatedSyntax).Since.Minor);
    }

    [Fact]
    public void Each_construct_is_named_at_its_own_token_in_the_order_of_the_source()
    {
        var found = PythonParser.Parse("@a[\n  (b := 1)]\ndef f(c,\n      /): pass").DatedSyntax;

        Assert.Equal(
            [
                ("an arbitrary expression as a decorator", new Span(1, 2, 2, 12)),
                ("the `:=` operator", new Span(2, 6, 2, 8)),
                ("a positional-only parameter", new Span(4, 7, 4, 8)),
            ],
            found.Select(dated => (dated.Name, dated.Span)));
    }
}

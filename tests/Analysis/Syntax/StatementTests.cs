using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Tests.Syntax;

public sealed class StatementTests
{
    [Theory]
    [InlineData("a = b, *c = d", "Assignment([a Collection(Tuple [b Starred(c)])] d)")]
    [InlineData("a.b: c = d", "AnnotatedAssignment(Attribute(a b) c d)")]
    [InlineData("a //= 2", "AugmentedAssignment(a // 2)")]
    [InlineData("del a, (b, c)", "Delete([a Collection(Tuple [b c])])")]
    [InlineData("pass; break; continue; return;", "Pass() Break() Continue() Return()")]
    [InlineData("raise a from b; assert c, d", "Raise(a b) Assert(c d)")]
    [InlineData("global a, b; nonlocal c", "Scope(IsGlobal [a b]) Scope([c])")]
    [InlineData("import a.b as c, d", "Import([ImportedModule([a b] c) ImportedModule([d])])")]
    [InlineData("from ....a import (b as c,\n d,)", "FromImport(4 [a] [ImportedName(b c) ImportedName(d)])")]
    [InlineData("from . import *", "FromImport(1)")]
    [InlineData("lazy import a", "Import([ImportedModule([a])] IsLazy)")]
    [InlineData("lazy from a import b", "FromImport(0 [a] [ImportedName(b)] IsLazy)")]
    [InlineData("type A[T: b = c, *U] = d", "TypeAlias(A [TypeParameter(T b c) TypeParameter(U)] d)")]
    public void Simple_statements_keep_their_parts(string source, string tree) =>
        Assert.Equal($"[{tree}]", Outline.Of(PythonParser.Parse(source).Body));

    [Theory]
    [InlineData("if a: b\nelif c: d\nelse:\n if e: f", "If([Branch(a [b]) Branch(c [d])] [If([Branch(e [f])])])")]
    [InlineData("while a: b; c\nelse: d", "While(a [b c] [d])")]
    [InlineData("async for a in b: c\nelse: d", "For(a b [c] [d] IsAsync)")]
    [InlineData("async with a as b, c: d", "With([WithItem(a b) WithItem(c)] [d] IsAsync)")]
    [InlineData("with (a as b, c,): d", "With([WithItem(a b) WithItem(c)] [d])")]
    [InlineData("with (a, b): c", "With([WithItem(a) WithItem(b)] [c])")]
    [InlineData("with (a, b) as c: d", "With([WithItem(Collection(Tuple [a b]) c)] [d])")]
    [InlineData(
        "try: a\nexcept b as c: d\nexcept: e\nelse: f\nfinally: g",
        "Try([a] [Handler(b c [d]) Handler([e])] [f] [g])")]
    [InlineData("try: a\nexcept* B, C: d", "Try([a] [Handler(Collection(Tuple [B C]) [d])] IsStar)")]
    [InlineData("@a\nasync def f[T]() -> b: c", "FunctionDefinition([a] f [TypeParameter(T)] b [c] IsAsync)")]
    [InlineData(
        "def f(a, /, b: c = 1): d",
        "FunctionDefinition(f [Parameter(a PositionalOnly) Parameter(b Ordinary c 1)] [d])")]
    [InlineData("def f(*, a, **b): c", "FunctionDefinition(f [Parameter(a KeywordOnly) Parameter(b DoubleStar)] [c])")]
    [InlineData("@a\nclass B(c, d=e): f", "ClassDefinition([a] B [Argument(Positional c) Argument(Keyword d e)] [f])")]
    public void Compound_statements_keep_their_parts(string source, string tree) =>
        Assert.Equal($"[{tree}]", Outline.Of(PythonParser.Parse(source).Body));

    [Theory]
    [InlineData("_", "Capture()")]
    [InlineData("(a)", "Capture(a)")]
    [InlineData("a.b", "Value(Attribute(a b))")]
    [InlineData("-1 + 2j", "Value(Binary(Unary(- 1) + 2j))")]
    [InlineData("None | 'a' as b", "Capture(Compound([Value(None) Value('a')]) b)")]
    [InlineData("a, *_", "Compound([Capture(a) Capture()])")]
    [InlineData("[a]", "Compound([Capture(a)])")]
    [InlineData("{1: a, **b}", "Compound([Value(1) Capture(a) Capture(b)])")]
    [InlineData("A(b, c=[])", "Class(A [c] [Capture(b) Compound()])")]
    public void A_pattern_shows_what_it_evaluates_and_binds(string pattern, string tree)
    {
        var match = (MatchStatement)PythonParser.Parse($"match x:\n  case {pattern} if y: pass").Body[0];

        Assert.Equal(tree, Outline.Of(match.Cases[0].Pattern));
    }

    [Theory]
    [InlineData("match(a)", "Call(match [Argument(Positional a)])")]
    [InlineData("match[a]: b", "AnnotatedAssignment(Subscript(match a) b)")]
    [InlineData("case = type = lazy", "Assignment([case type] lazy)")]
    [InlineData("type type = type", "TypeAlias(type type)")]
    [InlineData("raise lazy from type", "Raise(lazy type)")]
    [InlineData("match match:\n  case case:\n    case\ncase", "Match(match [MatchCase(Capture(case) [case])]) case")]
    [InlineData("match a:\n case b: c\nif d:\n case", "Match(a [MatchCase(Capture(b) [c])]) If([Branch(d [case])])")]
    public void Soft_keywords_are_names_elsewhere(string source, string tree) =>
        Assert.Equal($"[{tree}]", Outline.Of(PythonParser.Parse(source).Body));

    [Theory]
    [InlineData("async = await", "Assignment([async] await)")]
    [InlineData("await(a, async=b)", "Call(await [Argument(Positional a) Argument(Keyword async b)])")]
    [InlineData("[async for async in a]", "Comprehension(List async [ComprehensionClause(async a)])")]
    [InlineData(
        "async def f(): await(a); a.await()",
        "FunctionDefinition(f [Await(a) Call(Attribute(a await))] IsAsync)")]
    [InlineData(
        "f(a for a in b,)",
        "Call(f [Argument(Positional Comprehension(Generator a [ComprehensionClause(a b)]))])")]
    public void What_only_Python_3_6_allowed_is_read(string source, string tree) =>
        Assert.Equal($"[{tree}]", Outline.Of(PythonParser.Parse(source).Body));
}

using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Tests.Syntax;

public sealed class SyntaxErrorTests
{
    [Theory]
    [InlineData("def broken(:", 1, 12, "expected ')', found ':'")]
    [InlineData("a = 1\nif a\n  b", 2, 5, "expected ':', found end of line")]
    [InlineData("print 'a'", 1, 7, "unexpected string")]
    [InlineData("a = [1,\n2", 1, 5, "'[' is never closed")]
    [InlineData("a = (1]", 1, 7, "expected ')', found ']'")]
    [InlineData("a = 1)", 1, 6, "unexpected ')'")]
    [InlineData("f(a,,b)", 1, 5, "unexpected ','")]
    [InlineData("<<<<<<< HEAD", 1, 1, "unexpected '<<'")]
    [InlineData("import class", 1, 8, "expected a name, found 'class'")]
    [InlineData("a + not b", 1, 5, "unexpected 'not'")]
    [InlineData(" a", 1, 2, "unexpected indent")]
    [InlineData("if a:\nb", 2, 1, "expected an indented block")]
    [InlineData("if a:\n    b\n  c", 3, 3, "the indentation matches no outer block")]
    [InlineData("if a:\n\tb\n        c", 3, 9, "the indentation mixes tabs and spaces")]
    [InlineData("a = 'b\nc'", 1, 5, "a string is never closed")]
    [InlineData("a = '''b\\", 1, 5, "a string is never closed")]
    [InlineData("f'{a}", 1, 1, "a string is never closed")]
    [InlineData("f'a}'", 1, 4, "a single '}' in an f-string")]
    [InlineData("f'{a:b'", 1, 7, "expected '}'")]
    [InlineData("'a' b'b'", 1, 5, "unexpected bytes")]
    [InlineData("b'é'", 1, 1, "bytes can only hold ASCII characters")]
    [InlineData("'C:\\Users'", 1, 1, "a malformed \\U escape")]
    [InlineData("0755", 1, 1, "an integer starts with a zero")]
    [InlineData("0x", 1, 3, "a number lacks its digits")]
    [InlineData("a = “b”", 1, 5, "invalid character U+201C")]
    [InlineData("a ? b", 1, 3, "unexpected '?'")]
    [InlineData("a\nb\u0000", 2, 2, "a null character")]
    [InlineData("a, f() = b", 1, 4, "cannot assign to this")]
    [InlineData("a, b += c", 1, 1, "cannot assign to this")]
    [InlineData("f(a.b=1)", 1, 3, "only a name can be assigned to here")]
    [InlineData("(*a)", 1, 2, "cannot unpack here")]
    [InlineData("f(a=1, b)", 1, 8, "a positional argument follows a keyword argument")]
    [InlineData("def f(a=1, b): c", 1, 12, "a parameter without a default follows one with a default")]
    [InlineData("def f(*): a", 1, 7, "a named parameter must follow '*'")]
    [InlineData("def f(*a, /): b", 1, 11, "unexpected '/'")]
    [InlineData("def f(**a, b): c", 1, 12, "a parameter follows the one with '**'")]
    public void The_first_error_is_named_with_its_place(string source, int line, int column, string problem)
    {
        var error = Assert.Throws<UnreadableException>(() => PythonParser.Parse(source));

        Assert.Equal($"syntax error at line {line}, column {column}: {problem}", error.Message);
    }
}

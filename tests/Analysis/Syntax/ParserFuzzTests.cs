using System.Text;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Tests.Syntax;

/// <summary>Damaged source must give a sound tree or a refusal, never another exception.</summary>
public sealed class ParserFuzzTests
{
    private const int Runs = 10_000;

    private static readonly string[] Samples =
    [
        "# coding: cp1252\nlazy from ..a.b import (c as d, e,)\nimport f.g as h; del i[0], j\n",
        "@a.b(c, *d, e=1, **f)\nasync def g[T: int = str](h, /, i=2, *j: *K, l, **m) -> n:\n\tawait o; yield p, *q\n",
        "match a, b:\n  case {1: [c, *_], **d} | E.F(g, h=-1+2j) as i if j: pass\n  case _:\n    type K = L\n",
        "try:\n  a: b = c if d else lambda e=1: -f ** g\nexcept* (H, I) as j:\n  raise\nfinally:\n  continue\n",
        "with (a as b, c[1:2, ::3] as (d, e)):\n  for f, in g: h += [await i async for i in j if (k := l)]\n",
        "a = f'{b!r:>{c}} {{ {d=} \\N{DASH} {f\"{e}\"}' '\\x41\\u00e9\\101' rf'''\\{f\n}''', t'{g}', b'\\0'\n",
        "class A(B, c=D):\n  if e is not f < 0x1F or not .5e3j: global g\n  elif {**h, i: {j}}: \\\n assert k\n",
    ];

    private static readonly string[] Fragments =
    [
        .. "()[]{}'\"\\:,;.*=!#@-_0é\n\r\t\f\0\uD800 ".Select(character => character.ToString()),
        "'''", "f'", "\n  ", "\\\n", ":=", "\\N", "\\x", " match ", " case ", " async ", " await ", " with (", " for ",
    ];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Damaged_text_is_read_or_refused(int seed)
    {
        var random = new Random(seed);

        var read = Enumerable.Range(0, Runs).Count(_ => IsRead(Damaged(random), PythonParser.Parse));

        Assert.InRange(read, Runs / 50, Runs / 2);
    }

    [Fact]
    public void Damaged_bytes_are_read_or_refused()
    {
        var random = new Random(3);

        var read = Enumerable.Range(0, Runs).Count(_ =>
        {
            var bytes = Encoding.UTF8.GetBytes(Samples[random.Next(Samples.Length)]);
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            return IsRead(bytes, PythonParser.Parse);
        });

        Assert.InRange(read, Runs / 50, Runs / 2);
    }

    [Fact]
    public void A_file_cut_off_anywhere_is_read_or_refused() => Assert.All(Samples, sample =>
    {
        var read = Enumerable.Range(0, sample.Length + 1).Where(end => IsRead(sample[..end], PythonParser.Parse));

        Assert.Equal(sample.Length, read.Max());
    });

    private static string Damaged(Random random)
    {
        var text = Samples[random.Next(Samples.Length)];
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var at = random.Next(text.Length);
            var removed = random.Next(Math.Min(4, text.Length - at));
            text = text.Remove(at, removed).Insert(at, Fragments[random.Next(Fragments.Length)]);
        }

        return text;
    }

    private static bool IsRead<T>(T source, Func<T, SyntaxTree> parse)
    {
        try
        {
            var tree = parse(source);
            AssertNested(new Span(1, 1, tree.Text.Count('\n') + 2, 1), tree.Body, tree.Text);
            return true;
        }
        catch (UnreadableException error)
        {
            Assert.Matches(@"^(syntax error at line \d+, column \d+: |it ).+$", error.Message);
            return false;
        }
    }

    private static void AssertNested(Span outer, object parent, string text)
    {
        foreach (var child in Outline.Children(parent))
        {
            Assert.True(outer.Holds(child.Span), text);
            AssertNested(child.Span, child, text);
        }
    }
}

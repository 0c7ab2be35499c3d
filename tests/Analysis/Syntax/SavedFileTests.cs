using System.Text;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Tests.Syntax;

public sealed class SavedFileTests
{
    [Theory]
    [InlineData("if a:\n  '''b\nc'''\nd")]
    [InlineData("if a:\r\n  '''b\r\nc'''\r\nd\r\n")]
    [InlineData("if a:\r  '''b\rc'''\rd\r")]
    [InlineData("\fif a:\n\f\t'''b\nc'''\n\f\nd\n  ")]
    [InlineData("\n# x\nif \\\n a:  # x\n      # x\n  \n  '''b\nc'''\n # x\n\\\nd # x")]
    public void Layout_does_not_change_the_tree(string source) =>
        Assert.Equal("[If([Branch(a ['b\nc'])]) d]", Outline.Of(PythonParser.Parse(source).Body));

    [Theory]
    [InlineData("# -*- coding: latin-1 -*-", 28591, "café")]
    [InlineData("#!/bin/python\r\n# vim: set fileencoding=KOI8_R :", 20866, "мир")]
    [InlineData("\n# coding=cp1251", 1251, "мир")]
    [InlineData("# coding: iso-8859-15", 28605, "€")]
    [InlineData("# coding: shift_jis", 932, "表")]
    [InlineData("# coding: gbk", 936, "中")]
    [InlineData("# coding: utf-8-unix", 65001, "мир")]
    [InlineData("\uFEFF# nothing declared", 65001, "мир")]
    [InlineData("# “nothing declared”", 1252, "café")]
    [InlineData("\uFEFF", 1200, "мир")]
    public void A_declared_encoding_is_used(string header, int codePage, string word)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);

        var tree = PythonParser.Parse(encoding.GetBytes($"{header}\n'{word}'"));

        Assert.Equal($"['{word}']", Outline.Of(tree.Body));
    }

    [Theory]
    [InlineData("\n\n# coding: cp1251")]
    [InlineData("a\n# coding: cp1251")]
    [InlineData("'coding: cp1251'")]
    public void A_declaration_counts_only_at_the_top(string header) =>
        Assert.EndsWith("'é'", PythonParser.Parse(Encoding.UTF8.GetBytes($"{header}\n'é'")).Text);

    [Fact]
    public void An_unknown_encoding_is_named()
    {
        var error = Assert.Throws<UnreadableException>(() => PythonParser.Parse("# coding: klingon\n'é'"u8.ToArray()));

        Assert.Equal("it declares the unknown encoding 'klingon'", error.Message);
    }

    [Fact]
    public void A_stray_byte_in_a_comment_spoils_nothing() =>
        Assert.Equal("[a]", Outline.Of(PythonParser.Parse([.. "# coding: utf-8\na # "u8, 0xE9]).Body));

    [Fact]
    public void Names_may_be_in_any_script_and_a_micro_sign_is_a_mu() =>
        Assert.Equal("[Assignment([größe 名前] \u03BCs)]", Outline.Of(PythonParser.Parse("größe = 名前 = \u00B5s").Body));
}

using System.Security.Cryptography;
using Floorwalker.Testing;

namespace Floorwalker.Analysis.Tests.Syntax;

public sealed class GeneratedParserTests
{
    [Fact]
    public void The_committed_parser_was_generated_from_the_present_grammar()
    {
        var grammar = Directory.GetFiles(Checkout.PathOf("analysis/Syntax/Grammar"), "*.g4")
            .Order(StringComparer.Ordinal)
            .SelectMany(File.ReadAllBytes);
        var stamp = $"// Grammar: {Convert.ToHexStringLower(SHA256.HashData([.. grammar]))}";

        var last = File.ReadLines(Checkout.PathOf("analysis/Syntax/Generated/PythonGrammar.cs")).Last();

        Assert.True(last == stamp, "The grammar has changed. Run tools/generate-parser.");
    }
}

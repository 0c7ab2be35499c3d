using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Floorwalker.Analysis.Rules;

namespace Floorwalker.Cli.Commands;

/// <summary>Puts what is wrong with a command line into one sentence.</summary>
internal static class Mistake
{
    /// <summary>Null when nothing is.</summary>
    public static string? In(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var help = command is RootCommand ? "floorwalker --help" : $"floorwalker {command.Name} --help";

        // The parser takes an unknown option for a path, or for the value of the option before it.
        var strays = parsed.Tokens
            .TakeWhile(token => token.Type != TokenType.DoubleDash)
            .Where(token => token.Type == TokenType.Argument && token.Value is ['-', _, ..]);
        if (strays.FirstOrDefault() is { } stray)
        {
            var name = stray.Value.Split('=')[0];
            var near = NearName.Find(name, command.Options.Select(option => option.Name).Append("--help"));
            return $"unknown option '{name}'; " + (near is null ? $"see '{help}'" : $"did you mean '{near}'?");
        }

        if (parsed.Action is not ParseErrorAction)
        {
            return null;
        }

        return parsed.UnmatchedTokens switch
        {
            [var word, ..] when command is RootCommand && Path.Exists(word) =>
                $"a command is missing; did you mean 'floorwalker check {word}'?",
            [var word, ..] when command is RootCommand =>
                NearName.Unknown("command", word, [.. command.Subcommands.Select(known => known.Name)]),
            [var word, ..] => $"unexpected argument '{word}'; see '{help}'",
            _ => parsed.Errors[0].Message,
        };
    }
}

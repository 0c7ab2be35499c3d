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

        if (command is RootCommand && parsed.UnmatchedTokens is [[not '-', ..] first, ..])
        {
            return Path.Exists(first)
                ? $"a command is missing; did you mean 'floorwalker check {first}'?"
                : NearName.Unknown("command", first, [.. command.Subcommands.Select(known => known.Name)]);
        }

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

        return parsed.Action is not ParseErrorAction ? null
            : parsed.UnmatchedTokens is [var word, ..] ? $"unexpected argument '{word}'; see '{help}'"
            : parsed.Errors[0].Message;
    }
}

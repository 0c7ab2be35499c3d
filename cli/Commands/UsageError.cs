using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Floorwalker.Analysis.Rules;

namespace Floorwalker.Cli.Commands;

/// <summary>Puts what is wrong with a command line into one sentence.</summary>
internal static class UsageError
{
    /// <summary>Null when the command line is right.</summary>
    public static string? In(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        if (command is RootCommand && parsed.UnmatchedTokens is [[not '-', ..] first, ..])
        {
            return UnknownCommand(first, command);
        }

        // The parser takes an unknown option for a path, or for the value of the option before it.
        var strays = parsed.Tokens
            .TakeWhile(token => token.Type != TokenType.DoubleDash)
            .Where(token => token.Type == TokenType.Argument && token.Value is ['-', _, ..]);
        if (strays.FirstOrDefault() is { } stray)
        {
            return UnknownOption(stray.Value.Split('=')[0], command);
        }

        if (parsed.Action is not ParseErrorAction)
        {
            return null;
        }

        if (parsed.UnmatchedTokens is [var word, ..])
        {
            return $"unexpected argument '{word}'; see '{HelpFor(command)}'";
        }

        return parsed.Errors[0].Message;
    }

    private static string UnknownCommand(string word, Command root)
    {
        if (Path.Exists(word))
        {
            return $"a command is missing; did you mean 'floorwalker check {word}'?";
        }

        return NearName.Unknown("command", word, [.. root.Subcommands.Select(known => known.Name)]);
    }

    private static string UnknownOption(string name, Command command)
    {
        var known = command.Options.Select(option => option.Name).Append("--help");
        if (NearName.Find(name, known) is { } near)
        {
            return $"unknown option '{name}'; did you mean '{near}'?";
        }

        return $"unknown option '{name}'; see '{HelpFor(command)}'";
    }

    private static string HelpFor(Command command) =>
        command is RootCommand ? "floorwalker --help" : $"floorwalker {command.Name} --help";
}

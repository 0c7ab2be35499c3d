using System.CommandLine;
using System.CommandLine.Invocation;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Sources;
using Floorwalker.Cli.Terminal;

namespace Floorwalker.Cli.Commands;

/// <summary>Runs a command, so that whatever stops it becomes one line on standard error and status 2.</summary>
internal static class CommandRunner
{
    public static int Run(RootCommand root, string[] args)
    {
        TerminalWriter.KeepCursorKeyMode();

        // "@scope" is a folder's name more often than a file of arguments.
        var parser = new ParserConfiguration { ResponseFileTokenReplacer = null };
        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, parser);
        if (UsageError.In(parsed) is { } mistake)
        {
            return Refuse(mistake);
        }

        try
        {
            // Only a server has something to finish. For the rest, Ctrl-C keeps its default and ends the process.
            var configuration = new InvocationConfiguration { EnableDefaultExceptionHandler = false };
            return parsed.Action is AsynchronousCommandLineAction
                ? parsed.InvokeAsync(configuration).GetAwaiter().GetResult()
                : parsed.Invoke(configuration);
        }
        catch (Exception error) when (error is CannotRunException or IOException or UnauthorizedAccessException)
        {
            return Refuse(error.Message);
        }
        catch (Exception error) when (error.GetBaseException() is OutOfMemoryException)
        {
            return Refuse(CannotRunException.OutOfMemory(error).Message);
        }
        catch (Exception error) when (Environment.GetEnvironmentVariable("FLOORWALKER_DEBUG") is null or "")
        {
            var cause = error.GetBaseException();
            return Refuse($"a bug (FLOORWALKER_DEBUG=1 shows where): {cause.GetType().Name}: {cause.Message}");
        }
    }

    private static int Refuse(string reason)
    {
        Console.Error.WriteLine($"floorwalker: {Quote.Plain(reason)}");
        return ExitStatus.CannotRun;
    }
}

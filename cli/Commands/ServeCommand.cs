using System.CommandLine;
using Floorwalker.Server.Serve;

namespace Floorwalker.Cli.Commands;

/// <summary><c>floorwalker serve</c>. It names no type of the web host, so other commands never load it.</summary>
internal static class ServeCommand
{
    public static Command Create()
    {
        var urls = new Option<string>("--urls")
        {
            Description = "Where to listen; separate several addresses with semicolons.",
            HelpName = "URL",
            DefaultValueFactory = _ => "http://127.0.0.1:8080",
        };
        var data = new Option<string>("--data-dir")
        {
            Description = "The folder for the job queue and the cache of releases.",
            HelpName = "DIR",
            DefaultValueFactory = _ => "floorwalker-data",
        };
        var command = new Command("serve", "Run the GitHub bot on this machine.") { urls, data };
        command.SetAction((parsed, cancellation) =>
            BotServer.RunAsync(parsed.GetRequiredValue(urls), parsed.GetRequiredValue(data), cancellation));
        return command;
    }
}

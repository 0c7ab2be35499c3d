using System.CommandLine;
using System.Globalization;
using Floorwalker.Server.Setup;

namespace Floorwalker.Cli.Commands;

/// <summary><c>floorwalker setup</c>: its options.</summary>
internal static class SetupCommand
{
    public static Command Create()
    {
        var webhook = new Option<string>("--webhook-url")
        {
            Description = "Where GitHub reaches the bot. /api/webhook is added to an address without a path.",
            HelpName = "URL",
            Required = true,
        };
        var organisation = new Option<string>("--org")
        {
            Description = "The organisation that will own the App, in place of your own account.",
            HelpName = "NAME",
        };
        var site = new Option<string>("--github-url")
        {
            Description = "The address of GitHub Enterprise Server, or of a tenant of ghe.com.",
            HelpName = "URL",
            DefaultValueFactory = _ => "https://github.com",
        };
        var isPublic = new Option<bool>("--public") { Description = "Let other accounts install the App." };
        var writesContents = new Option<bool>("--write-contents", "--resolve-threads")
        {
            Description = "Ask for write access to contents, to commit raised floors and resolve threads.",
        };
        var output = new Option<string>("--out")
        {
            Description = "The new file for the settings.",
            HelpName = "FILE",
            DefaultValueFactory = _ => "floorwalker.env",
        };
        var port = new Option<int>("--port")
        {
            Description = "The loopback port of the page, to forward it over SSH. Any free one when 0.",
            HelpName = "NUMBER",
        };
        port.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && !ushort.TryParse(token.Value, CultureInfo.InvariantCulture, out _))
            {
                result.AddError("--port takes a number from 0 to 65535.");
            }
        });
        var noBrowser = new Option<bool>("--no-browser") { Description = "Print the page's address only." };

        var command = new Command("setup", "Register the bot as a GitHub App, and write its settings.")
        {
            webhook, organisation, site, isPublic, writesContents, output, port, noBrowser,
        };
        command.SetAction((parsed, cancellation) =>
        {
            var github = GitHubSite.Parse(parsed.GetRequiredValue(site), parsed.GetValue(organisation));
            var manifest = new AppManifest(
                github.WebhookAddress(parsed.GetRequiredValue(webhook)),
                parsed.GetValue(isPublic),
                parsed.GetValue(writesContents));
            return SetupServer.RunAsync(
                new SetupRequest(github, manifest, parsed.GetRequiredValue(output), parsed.GetValue(port)),
                opensBrowser: !parsed.GetValue(noBrowser),
                cancellation);
        });
        return command;
    }
}

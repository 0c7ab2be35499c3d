using static System.Net.WebUtility;

namespace Floorwalker.Server.Setup;

/// <summary>The pages of the set-up. They load nothing, run no script and show no secret.</summary>
internal static class SetupPages
{
    public const string StartAgain = "Start again from the address that floorwalker setup printed in your terminal.";

    private const string Style = """
        :root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif; }
        main { max-width: 44rem; margin: 3rem auto; padding: 0 1rem; }
        h1 { font-size: 1.6rem; line-height: 1.25; }
        code, pre { font: .9em ui-monospace, monospace; overflow-wrap: anywhere; white-space: pre-wrap; }
        pre { background: #8882; border-radius: 6px; padding: .75rem; }
        table { border-collapse: collapse; margin: 1.5rem 0; width: 100%; }
        th, td { border-bottom: 1px solid #8884; padding: .4rem .75rem .4rem 0; text-align: left; }
        button, .button { background: #1a7f37; border: 0; border-radius: 6px; color: #fff; cursor: pointer;
          display: inline-block; font: inherit; font-weight: 600; padding: .6rem 1.2rem; text-decoration: none; }
        """;

    public static string Start(SetupRequest request, string action, string manifest)
    {
        var owner = request.Site.Organisation is { } name ? $"the organisation <b>{HtmlEncode(name)}</b>" : "you";
        var rows = request.Manifest.Permissions.Select(permission =>
            $"<tr><td>{permission.Title}</td><td>{permission.Access}</td><td>{permission.Purpose}</td></tr>");
        return Page("Register Floorwalker as a GitHub App", $"""
            <p>The App will belong to {owner} on {HtmlEncode(request.Site.Web.Authority)}, and
            {(request.Manifest.IsPublic ? "any account" : "only its owner")} can install it. GitHub will send its
            events to <code>{HtmlEncode(request.Manifest.Webhook.AbsoluteUri)}</code>.</p>
            <table><tr><th>Permission</th><th>Access</th><th>Used to</th></tr>{string.Concat(rows)}</table>
            <p>GitHub lets you choose the App's name, and then sends you back here. The private key is saved in
            <code>{HtmlEncode(request.SettingsPath)}</code>.</p>
            <form method="post" action="{HtmlEncode(action)}">
            <input type="hidden" name="manifest" value="{HtmlEncode(manifest)}">
            <button autofocus>Continue to GitHub</button>
            </form>
            """);
    }

    public static string Done(RegisteredApp app) => Page($"{app.Name} is registered", $"""
        <p>Its settings are in <code>{HtmlEncode(app.SettingsPath)}</code>. That file holds the private key, so keep
        it out of version control.</p>
        <p>Start the bot with them. Deploy it to Azure, or run it on one machine:</p>
        <pre>set -a; . '{HtmlEncode(app.SettingsPath)}'; set +a
        floorwalker serve --urls http://127.0.0.1:8080 --data-dir floorwalker-data</pre>
        <p>Then choose the repositories that it reviews.</p>
        <p><a class="button" href="{HtmlEncode(app.InstallUrl)}">Install the App</a></p>
        """);

    public static string Problem(string title, string advice) => Page(title, $"<p>{HtmlEncode(advice)}</p>");

    private static string Page(string title, string body) => $"""
        <!doctype html>
        <html lang="en">
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>{HtmlEncode(title)}</title>
        <style>{Style}</style>
        <main>
        <h1>{HtmlEncode(title)}</h1>
        {body}
        </main>
        </html>
        """;
}

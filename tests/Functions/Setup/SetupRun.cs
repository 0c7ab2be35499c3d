using System.Diagnostics;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using Floorwalker.Testing;

namespace Floorwalker.Functions.Tests.Setup;

/// <summary>The published <c>floorwalker setup</c> as a process, with a user who follows its pages.</summary>
internal sealed class SetupRun(Process process, Uri page) : IDisposable
{
    public HttpClient Browser { get; } = new(new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = false });

    public Uri Page => page;

    public static ProcessStartInfo StartInfo(string folder, string github, string[] options)
    {
        string[] arguments = ["setup", "--github-url", github, "--webhook-url", "https://bot.acme.test", .. options];
        var start = Published.StartInfo(arguments);
        start.WorkingDirectory = folder;
        return start;
    }

    public static async Task<SetupRun> StartAsync(ProcessStartInfo start)
    {
        var process = Process.Start(start)!;
        while (await process.StandardOutput.ReadLineAsync() is { } line)
        {
            if (line.Trim().StartsWith("http://", StringComparison.Ordinal))
            {
                return new SetupRun(process, new Uri(line.Trim()));
            }
        }

        throw new InvalidOperationException(await process.StandardError.ReadToEndAsync());
    }

    /// <summary>Presses the first page's button.</summary>
    /// <returns>Where GitHub sends the browser back to.</returns>
    public async Task<Uri> SubmitAsync()
    {
        var form = Assert.Single((await ReadAsync(page)).Forms);
        using var fields = new FormUrlEncodedContent(
            form.Elements.OfType<IHtmlInputElement>().ToDictionary(field => field.Name!, field => field.Value));
        using var answer = await Browser.PostAsync(form.Action, fields);
        return answer.Headers.Location ?? throw new InvalidOperationException($"GitHub answered {answer.StatusCode}.");
    }

    public async Task<IHtmlDocument> ReadAsync(Uri address) =>
        new HtmlParser().ParseDocument(await Browser.GetStringAsync(address));

    public void Interrupt() => Outcome.Of(new ProcessStartInfo("sh", ["-c", $"kill {process.Id}"])).EnsureSuccess();

    public async Task<Outcome> EndAsync()
    {
        await process.WaitForExitAsync().WaitAsync(Outcome.Patience);
        var output = await process.StandardOutput.ReadToEndAsync();
        return new Outcome(process.ExitCode, output, await process.StandardError.ReadToEndAsync());
    }

    public void Dispose()
    {
        process.Kill();
        process.Dispose();
        Browser.Dispose();
    }
}

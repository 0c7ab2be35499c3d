using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Floorwalker.Testing;

/// <summary>The published <c>floorwalker serve</c> on a loopback port, which it keeps across restarts.</summary>
public sealed partial class ServeProcess(Dictionary<string, string> settings, string dataFolder) : IDisposable
{
    private readonly HttpClient http = new();
    private readonly ConcurrentQueue<string> log = [];
    private string address = "http://127.0.0.1:0";
    private Process? process;

    public Dictionary<string, string> Settings => settings;

    public Uri Webhook => new($"{address}/api/webhook");

    public bool IsRunning => process is not null;

    public int Id => process!.Id;

    /// <summary>Every line that it has printed, in all its lives.</summary>
    public IReadOnlyCollection<string> Log => log;

    public ProcessStartInfo StartInfo()
    {
        var start = Published.StartInfo("serve", "--urls", address, "--data-dir", dataFolder);
        foreach (var (name, value) in settings)
        {
            start.Environment[name] = value;
        }

        return start;
    }

    public async Task StartAsync()
    {
        var before = log.Count;
        process = Process.Start(StartInfo())!;
        foreach (var output in (StreamReader[])[process.StandardOutput, process.StandardError])
        {
            // On threads of their own, since reading a pipe holds one.
            new Thread(() => Drain(output)) { IsBackground = true }.Start();
        }

        await Eventually.TrueAsync("serve listens", () => Announcement().Success || process.HasExited);
        address = Announcement() is { Success: true } announced
            ? announced.Groups[1].Value
            : throw new InvalidOperationException($"serve ended:\n{string.Join('\n', log.Skip(before))}");

        Match Announcement() => Listening().Match(string.Join('\n', log.Skip(before)));
    }

    /// <summary>As <c>kill -9</c> does.</summary>
    public void Kill()
    {
        process?.Kill();
        process?.WaitForExit();
        process = null;
    }

    public async Task<bool> IsIdleAsync() =>
        (int)JsonNode.Parse(await http.GetStringAsync(new Uri($"{address}/api/health")))!["jobs"]! == 0;

    public async Task<HttpStatusCode> SendAsync(HttpRequestMessage request) =>
        (await http.SendAsync(request)).StatusCode;

    public void Dispose()
    {
        Kill();
        http.Dispose();
    }

    [GeneratedRegex(@"Now listening on: (http://[0-9.:]+)")]
    private static partial Regex Listening();

    private void Drain(StreamReader output)
    {
        while (output.ReadLine() is { } line)
        {
            log.Enqueue(line);
        }
    }
}

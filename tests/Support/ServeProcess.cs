using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Floorwalker.Testing;

/// <summary><c>floorwalker serve</c> on a loopback port, which it keeps across restarts.</summary>
public sealed partial class ServeProcess(Dictionary<string, string> settings, string dataFolder) : IDisposable
{
    private readonly HttpClient _http = new();
    private readonly ConcurrentQueue<string> _log = [];
    private string _address = "http://127.0.0.1:0";
    private Process? _process;

    public Dictionary<string, string> Settings => settings;

    public Uri Webhook => new($"{_address}/api/webhook");

    public bool IsRunning => _process is not null;

    public int Id => _process!.Id;

    /// <summary>Every line that it has printed, in all its lives.</summary>
    public IReadOnlyCollection<string> Log => _log;

    public ProcessStartInfo StartInfo()
    {
        var start = Published.StartInfo("serve", "--urls", _address, "--data-dir", dataFolder);
        foreach (var (name, value) in settings)
        {
            start.Environment[name] = value;
        }

        return start;
    }

    public async Task StartAsync()
    {
        var before = _log.Count;
        _process = Process.Start(StartInfo())!;
        foreach (var output in (StreamReader[])[_process.StandardOutput, _process.StandardError])
        {
            // On threads of their own, since reading a pipe holds one.
            new Thread(() => Drain(output)) { IsBackground = true }.Start();
        }

        await Eventually.TrueAsync("serve listens", () => Announcement().Success || _process.HasExited);
        _address = Announcement() is { Success: true } announced
            ? announced.Groups[1].Value
            : throw new InvalidOperationException($"serve ended:\n{string.Join('\n', _log.Skip(before))}");

        Match Announcement() => Listening().Match(string.Join('\n', _log.Skip(before)));
    }

    /// <summary>As <c>kill -9</c> does.</summary>
    public void Kill()
    {
        _process?.Kill();
        _process?.WaitForExit();
        _process = null;
    }

    public async Task<bool> IsIdleAsync() =>
        (int)JsonNode.Parse(await _http.GetStringAsync(new Uri($"{_address}/api/health")))!["jobs"]! == 0;

    public async Task<HttpStatusCode> SendAsync(HttpRequestMessage request) =>
        (await _http.SendAsync(request)).StatusCode;

    public void Dispose()
    {
        Kill();
        _http.Dispose();
    }

    [GeneratedRegex(@"Now listening on: (http://[0-9.:]+)")]
    private static partial Regex Listening();

    private void Drain(StreamReader output)
    {
        while (output.ReadLine() is { } line)
        {
            _log.Enqueue(line);
        }
    }
}

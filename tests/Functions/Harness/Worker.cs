using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Floorwalker.Functions.Tests.Protocol;
using Floorwalker.Testing;
using Floorwalker.Testing.GitHub;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;

namespace Floorwalker.Functions.Tests.Harness;

/// <summary>The published worker as a process, started and spoken to as the Functions host does.</summary>
internal sealed class Worker : IAsyncDisposable
{
    private const int Success = 1;
    private readonly WorkerChannel _channel = new();
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });
    private readonly Process _process = new();
    private readonly WebApplication _server;
    private Task _exit = Task.CompletedTask;

    private Worker()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
            kestrel.Listen(IPAddress.Loopback, 0, listener => listener.Protocols = HttpProtocols.Http2));
        builder.Services.AddSingleton(_channel).AddGrpc();
        _server = builder.Build();
        _server.MapGrpcService<WorkerChannel>();
    }

    public IReadOnlyList<Trigger> Triggers { get; private set; } = [];

    /// <summary>What the worker has sent to the host's log, or printed.</summary>
    public string Log => string.Join('\n', _channel.Log);

    /// <exception cref="IOException">The worker ended before it was ready; the message holds its output.</exception>
    public static async Task<Worker> StartAsync(IReadOnlyDictionary<string, string> settings)
    {
        var worker = new Worker();
        try
        {
            await worker._server.StartAsync();
            worker.Launch(settings);
            await worker.ShakeHandsAsync().WaitAsync(Outcome.Patience);
            return worker;
        }
        catch
        {
            await worker.DisposeAsync();
            throw;
        }
    }

    /// <returns>Whether the function returned. It did not if it threw, or if the worker died.</returns>
    public async Task<bool> InvokeAsync(Trigger trigger, Datum input, string? id = null)
    {
        var call = new Protocol.Call
        {
            Id = id ?? Guid.NewGuid().ToString(),
            FunctionId = trigger.FunctionId,
            Arguments = { new Argument { Name = trigger["name"], Value = input } },
            Trace = new(),
        };
        try
        {
            var verdict = (await _channel.AskAsync(new Envelope { Call = call })).Called.Verdict;
            if (verdict.Fault is { } fault)
            {
                _channel.Log.Enqueue(fault.Text);
            }

            return verdict.Status == Success;
        }
        catch (IOException)
        {
            return false;
        }
    }

    /// <summary>The host announces a request over gRPC, and passes it on over HTTP under the same id.</summary>
    /// <exception cref="HttpRequestException">The worker died.</exception>
    public async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request)
    {
        var trigger = Triggers.Single(trigger => $"/api/{trigger["route"]}" == request.RequestUri!.OriginalString);
        var id = Guid.NewGuid().ToString();
        request.Headers.Add("x-ms-invocation-id", id);
        var invocation = InvokeAsync(trigger, new Datum { Http = new() }, id);
        var response = await _http.SendAsync(request);
        await invocation;
        return response;
    }

    public async Task<HttpStatusCode> DeliverAsync(Delivery delivery)
    {
        using var request = delivery.ToRequest(new Uri("/api/webhook", UriKind.Relative));
        using var response = await SendAsync(request);
        return response.StatusCode;
    }

    /// <summary>Kills the process, with no warning.</summary>
    public async ValueTask DisposeAsync()
    {
        if (!_exit.IsCompleted)
        {
            _process.Kill();
        }

        await _exit;
        await _server.DisposeAsync();
        _process.Dispose();
        _http.Dispose();
    }

    private void Launch(IReadOnlyDictionary<string, string> settings)
    {
        var description = PublishedApp.Json("worker.config.json")["description"]!;
        _process.StartInfo = new ProcessStartInfo((string)description["defaultExecutablePath"]!,
        [
            Path.Combine(PublishedApp.Folder, (string)description["defaultWorkerPath"]!),
            "--functions-uri", _server.Urls.Single(), "--functions-worker-id", "worker",
            "--functions-request-id", "request", "--functions-grpc-max-message-length", $"{int.MaxValue}",
        ])
        { WorkingDirectory = PublishedApp.Folder, RedirectStandardOutput = true, RedirectStandardError = true };
        _process.StartInfo.Environment["FUNCTIONS_APPLICATION_DIRECTORY"] = PublishedApp.Folder;
        foreach (var (name, value) in settings)
        {
            _process.StartInfo.Environment[name] = value;
        }

        _process.OutputDataReceived += (_, line) => _channel.Log.Enqueue(line.Data ?? "");
        _process.ErrorDataReceived += (_, line) => _channel.Log.Enqueue(line.Data ?? "");
        _process.Start();
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
        _exit = _process.WaitForExitAsync().ContinueWith(_ => _channel.Close(), TaskScheduler.Default);
    }

    private async Task ShakeHandsAsync()
    {
        var folder = PublishedApp.Folder;
        var greeting = await _channel.AskAsync(new() { Initialize = new() { HostVersion = "4", AppFolder = folder } });
        Assert.Equal(Success, greeting.Initialized.Verdict.Status);
        _http.BaseAddress = new Uri(greeting.Initialized.Capabilities["HttpUri"]);

        var list = (await _channel.AskAsync(new() { ListFunctions = new() { AppFolder = folder } })).FunctionList;
        Assert.Equal(Success, list.Verdict.Status);
        foreach (var function in list.Functions)
        {
            var load = new Load { FunctionId = function.Id, Function = function };
            var answer = await _channel.AskAsync(new() { Load = load });
            Assert.True(answer.Loaded.Verdict.Status == Success, answer.Loaded.Verdict.Fault?.Text);
        }

        Triggers = [.. list.Functions.Select(Trigger.Of)];

        // The host refuses a function whose binding has any other name, a discard included.
        Assert.All(Triggers, trigger => Assert.Matches("^[A-Za-z][A-Za-z0-9]*$", trigger["name"]));
        await UntilListeningAsync(_http.BaseAddress);
    }

    // The worker names its HTTP port before it has opened it, and the host tries again until it has.
    private async Task UntilListeningAsync(Uri address)
    {
        while (!_exit.IsCompleted)
        {
            try
            {
                using var probe = new TcpClient();
                await probe.ConnectAsync(IPAddress.Loopback, address.Port);
                return;
            }
            catch (SocketException)
            {
                await Task.Delay(TimeSpan.FromMilliseconds(50));
            }
        }

        throw new IOException($"The worker ended:\n{Log}");
    }
}

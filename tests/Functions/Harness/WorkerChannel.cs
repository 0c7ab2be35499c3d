using System.Collections.Concurrent;
using System.Threading.Channels;
using Floorwalker.Functions.Tests.Protocol;
using Grpc.Core;

namespace Floorwalker.Functions.Tests.Harness;

/// <summary>The host's end of the one gRPC stream that a worker opens.</summary>
internal sealed class WorkerChannel : FunctionRpc.FunctionRpcBase
{
    private const string Handshake = "";
    private readonly Channel<Envelope> _outgoing = Channel.CreateUnbounded<Envelope>();
    private readonly ConcurrentDictionary<string, TaskCompletionSource<Envelope>> _awaited = new();
    private readonly TaskCompletionSource _closed = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public ConcurrentQueue<string> Log { get; } = new();

    /// <summary>Sends a request and awaits its answer. Calls may overlap; the steps of the handshake do not.</summary>
    /// <exception cref="IOException">The worker has ended.</exception>
    public async Task<Envelope> AskAsync(Envelope request)
    {
        var answer = new TaskCompletionSource<Envelope>(TaskCreationOptions.RunContinuationsAsynchronously);
        _awaited[request.Call?.Id ?? Handshake] = answer;
        _outgoing.Writer.TryWrite(request);
        await Task.WhenAny(answer.Task, _closed.Task);
        return answer.Task.IsCompleted
            ? await answer.Task
            : throw new IOException($"The worker ended:\n{string.Join('\n', Log)}");
    }

    public void Close()
    {
        _closed.TrySetResult();
        _outgoing.Writer.TryComplete();
    }

    public override async Task EventStream(
        IAsyncStreamReader<Envelope> requestStream, IServerStreamWriter<Envelope> responseStream,
        ServerCallContext context)
    {
        var sending = SendAsync(responseStream, context.CancellationToken);
        await foreach (var message in requestStream.ReadAllAsync(context.CancellationToken))
        {
            if (message.Log is { } line)
            {
                Log.Enqueue($"{line.Text} {line.Fault?.Text}");
            }
            else if (message.ContentCase != Envelope.ContentOneofCase.None
                && _awaited.TryRemove(message.Called?.Id ?? Handshake, out var answer))
            {
                answer.SetResult(message);
            }
        }

        await sending;
    }

    private async Task SendAsync(IServerStreamWriter<Envelope> stream, CancellationToken cancellation)
    {
        await foreach (var message in _outgoing.Reader.ReadAllAsync(cancellation))
        {
            await stream.WriteAsync(message, cancellation);
        }
    }
}

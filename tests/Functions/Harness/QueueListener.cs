using System.Text.Json.Nodes;
using Azure;
using Azure.Storage.Queues;
using Azure.Storage.Queues.Models;
using Floorwalker.Testing;

namespace Floorwalker.Functions.Tests.Harness;

/// <summary>A function that runs on a message. It has ended once the message is deleted or put back.</summary>
internal sealed record QueueInvocation(Task Ended);

/// <summary>
/// What the Functions host does for a queue trigger, by the root's host.json, except that a message whose function
/// failed is offered again at once.
/// </summary>
internal sealed class QueueListener
{
    private static readonly TimeSpan HiddenWhileRunning = TimeSpan.FromMinutes(10);
    private static readonly JsonNode Options =
        JsonNode.Parse(File.ReadAllText(Checkout.PathOf("host.json")))!["extensions"]!["queues"]!;

    private readonly QueueClient _queue;
    private readonly QueueClient? _poison;

    public QueueListener(string connection, string name)
    {
        var options = new QueueClientOptions
        {
            MessageEncoding = Enum.Parse<QueueMessageEncoding>((string)Options["messageEncoding"]!, ignoreCase: true),
        };
        _queue = new QueueClient(connection, name, options);
        _poison = name.EndsWith("-poison", StringComparison.Ordinal)
            ? null
            : new QueueClient(connection, $"{name}-poison", options);
    }

    public static int Tries => (int)Options["maxDequeueCount"]!;

    public static int Concurrency => (int)Options["batchSize"]! + (int)Options["newBatchThreshold"]!;

    /// <summary>The messages that wait, hidden ones included.</summary>
    public async Task<int> CountAsync() =>
        (await IfQueueExists(_queue.GetPropertiesAsync()))?.ApproximateMessagesCount ?? 0;

    /// <summary>Hands the next visible message to a function, which tells whether it returned.</summary>
    /// <returns>False when there was none.</returns>
    public async Task<bool> DeliverOneAsync(Func<string, Task<bool>> function)
    {
        var invocation = await BeginOneAsync(function);
        await (invocation?.Ended ?? Task.CompletedTask);
        return invocation is not null;
    }

    /// <summary>The same, without waiting for the function. Null when there was no message.</summary>
    public async Task<QueueInvocation?> BeginOneAsync(Func<string, Task<bool>> function)
    {
        var message = await IfQueueExists(_queue.ReceiveMessageAsync(HiddenWhileRunning));
        return message is null ? null : new QueueInvocation(RunAsync(message, function));
    }

    private static async Task<T?> IfQueueExists<T>(Task<Response<T>> request)
        where T : class
    {
        try
        {
            return (await request).Value;
        }
        catch (RequestFailedException error) when (error.ErrorCode == QueueErrorCode.QueueNotFound)
        {
            return null;
        }
    }

    private async Task RunAsync(QueueMessage message, Func<string, Task<bool>> function)
    {
        if (await function(message.MessageText))
        {
            await _queue.DeleteMessageAsync(message.MessageId, message.PopReceipt);
        }
        else if (_poison is not null)
        {
            await RetryOrPoisonAsync(message, _poison);
        }
    }

    private async Task RetryOrPoisonAsync(QueueMessage message, QueueClient poison)
    {
        if (message.DequeueCount < Tries)
        {
            await _queue.UpdateMessageAsync(message.MessageId, message.PopReceipt, visibilityTimeout: TimeSpan.Zero);
            return;
        }

        await poison.CreateIfNotExistsAsync();
        await poison.SendMessageAsync(message.Body);
        await _queue.DeleteMessageAsync(message.MessageId, message.PopReceipt);
    }
}

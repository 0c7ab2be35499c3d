using Azure;
using Azure.Identity;

namespace Floorwalker.Functions.Storage;

/// <summary>The ways in which a call to Azure Storage fails.</summary>
internal static class StorageFault
{
    /// <summary>The client reports a time-out as a cancellation, and several failed tries as an aggregate.</summary>
    public static bool Is(Exception error) => error
        is RequestFailedException
        or AggregateException
        or OperationCanceledException
        or IOException
        or AuthenticationFailedException;
}

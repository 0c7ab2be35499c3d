using System.Net;
using Floorwalker.Testing.GitHub;

namespace Floorwalker.Review.Tests.Hosts;

/// <summary>A way to run the bot. It starts at the first request, until which its settings can change.</summary>
public interface IBotHost : IAsyncDisposable
{
    Dictionary<string, string> Settings { get; }

    Task<HttpStatusCode> DeliverAsync(Delivery delivery);

    /// <summary>Returns once no job runs or waits.</summary>
    Task IdleAsync();

    Task<HttpStatusCode> ReadyAsync();
}

using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;
using Floorwalker.Review.Configuration;
using Floorwalker.Review.Hosting;

namespace Floorwalker.Review.Reviewing;

/// <summary>Gives each repository the releases that it may see, from the index's current address.</summary>
/// <param name="renewable">Where the address is kept when its token expires; otherwise the settings hold it.</param>
internal sealed class ReleaseLibraries(
    BotSettings settings, ICache cache, TimeProvider time, IIndexAddressSource? renewable = null) : IDisposable
{
    private readonly Lock _gate = new();
    private ReleaseLibrary? _withoutIndex;
    private ReleaseLibrary? _withIndex;
    private Uri? _addressInUse;
    private volatile Uri? _lastRead;

    /// <exception cref="CannotRunException">The index's address has never been readable.</exception>
    public async Task<ReleaseLibrary> ForAsync(string repository, CancellationToken cancellation)
    {
        var address = await AddressAsync(cancellation);
        lock (_gate)
        {
            if (address is null || !settings.IndexServes(address, repository))
            {
                return _withoutIndex ??= Create(null);
            }

            // The library of an older address is left to the collector, since a review may still be using it.
            if (address.OriginalString != _addressInUse?.OriginalString)
            {
                _withIndex = Create(address);
                _addressInUse = address;
            }

            return _withIndex!;
        }
    }

    public void Dispose()
    {
        _withoutIndex?.Dispose();
        _withIndex?.Dispose();
    }

    private async Task<Uri?> AddressAsync(CancellationToken cancellation)
    {
        if (renewable is null)
        {
            return settings.IndexUrl;
        }

        // A file that is being replaced may be missing or empty for a moment.
        var text = await renewable.ReadAsync(cancellation);
        _lastRead = EnvironmentReader.WebAddress(text ?? "") ?? _lastRead;
        return _lastRead ?? throw new CannotRunException("The index's address cannot be read.") { IsTransient = true };
    }

    private ReleaseLibrary Create(Uri? index) => new(new ReleaseOptions
    {
        IndexUrl = index?.OriginalString,
        FindLinks = settings.FindLinks,
        Cache = cache,
        Clock = time,
    });
}

namespace Floorwalker.Analysis.Releases;

/// <summary>
/// What one source of configuration says of indexes: the flags, an installer's variables, or one of its files. Not a
/// record, which would print credentials.
/// </summary>
internal sealed class IndexSettings
{
    public ConfiguredIndex? Default { get; init; }

    /// <summary>Asked before the default, in order.</summary>
    public IReadOnlyList<ConfiguredIndex> Extra { get; init; } = [];

    /// <inheritdoc cref="ReleaseOptions.ExplicitIndexUrls"/>
    public IReadOnlyList<ConfiguredIndex> Explicit { get; init; } = [];

    public IReadOnlyList<string> FindLinks { get; init; } = [];

    public bool? NoIndex { get; init; }

    public bool? IsOffline { get; init; }

    public string? CertificateBundle { get; init; }

    public string? ProxyUrl { get; init; }

    /// <summary>These settings, with weaker ones filling their gaps and following them in each list.</summary>
    public IndexSettings Over(IndexSettings weaker) => new()
    {
        Default = Default ?? weaker.Default,
        Extra = [.. Extra, .. weaker.Extra],
        Explicit = [.. Explicit, .. weaker.Explicit],
        FindLinks = [.. FindLinks, .. weaker.FindLinks],
        NoIndex = NoIndex ?? weaker.NoIndex,
        IsOffline = IsOffline ?? weaker.IsOffline,
        CertificateBundle = CertificateBundle ?? weaker.CertificateBundle,
        ProxyUrl = ProxyUrl ?? weaker.ProxyUrl,
    };
}

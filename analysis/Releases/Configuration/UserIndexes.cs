using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>Completes a command's options with what its user has already set up for uv and pip.</summary>
public sealed class UserIndexes
{
    private const string OwnVariable = "FLOORWALKER_INDEX_URL";

    private readonly UserEnvironment _user;
    private readonly UvConfiguration _uv;
    private readonly Lazy<Netrc> _netrc;

    /// <param name="variable">Reads an environment variable.</param>
    public UserIndexes(Func<string, string?> variable)
    {
        _user = new(variable);
        _uv = new(_user);
        _netrc = new(() => Netrc.Of(_user));
    }

    /// <summary>Flags beat variables, and variables beat files. Among either, uv's beat pip's.</summary>
    /// <param name="flags">What the command line gives. Its default index is null where it names none.</param>
    /// <exception cref="CannotRunException">A file or an address is malformed.</exception>
    public ReleaseOptions Complete(ReleaseOptions flags)
    {
        var pip = new PipConfiguration(_user);
        var settings = FromFlags(flags)
            .Over(FromOwnVariables())
            .Over(_uv.FromVariables())
            .Over(pip.FromVariables())
            .Over(_uv.FromFiles())
            .Over(pip.FromFiles());
        var usesIndexes = settings.NoIndex != true;
        return new()
        {
            IndexUrl = usesIndexes ? DefaultAddress(settings) : null,
            ExtraIndexUrls = usesIndexes ? [.. settings.Extra.Select(WithCredentials)] : [],
            ExplicitIndexUrls = usesIndexes ? [.. settings.Explicit.Select(WithCredentials)] : [],
            FindLinks = flags.FindLinks.Count > 0 ? flags.FindLinks : Folders(settings.FindLinks),
            IsOffline = settings.IsOffline == true,
            CertificateBundle = settings.CertificateBundle ?? _user["CURL_CA_BUNDLE"] ?? _user["SSL_CERT_FILE"],
            ProxyUrl = settings.ProxyUrl,
            GivesRemedies = true,
            Cache = flags.Cache,
            Progress = flags.Progress,
        };
    }

    private static IndexSettings FromFlags(ReleaseOptions flags) => new()
    {
        Default = flags.IndexUrl is { } url ? new(url, "--index-url") : null,
        Extra = [.. flags.ExtraIndexUrls.Select(extra => new ConfiguredIndex(extra, "--extra-index-url"))],
        NoIndex = flags.IndexUrl is null && flags.ExtraIndexUrls.Count == 0 ? null : false,
        IsOffline = flags.IsOffline ? true : null,
    };

    private IndexSettings FromOwnVariables()
    {
        var url = _user[OwnVariable];
        return new()
        {
            Default = url is null ? null : new(url, OwnVariable),
            NoIndex = url is null ? null : false,
            CertificateBundle = _user["REQUESTS_CA_BUNDLE"],
        };
    }

    /// <summary>PyPI needs no credentials, so it is not sent those of a <c>default</c> in <c>.netrc</c>.</summary>
    private string? DefaultAddress(IndexSettings settings) => settings.Default switch
    {
        null => ReleaseOptions.PyPI,
        { Url: "" } => null,
        var index => WithCredentials(index),
    };

    private string WithCredentials(ConfiguredIndex index)
    {
        if (!IndexAddress.TryParse(index.Url, out var address))
        {
            throw new CannotRunException($"{index.Source}: {IndexAddress.Form}");
        }

        if (address.HasPassword)
        {
            return index.Url;
        }

        // An address may name the user alone, as in https://aws@host/simple/, and leave the password elsewhere.
        var login = _uv.LoginOf(index) ?? _netrc.Value.LoginOf(address.Root);
        var isForAnotherUser = address.User is not null && address.User != login?.User;
        return login is null || isForAnotherUser ? index.Url : login.AddTo(address.Root);
    }

    /// <summary>An installer also takes pages of links here, and passes over a folder that is missing.</summary>
    private List<string> Folders(IEnumerable<string> locations) =>
        [.. locations.Select(LocalPath).Where(Directory.Exists).OfType<string>().Distinct()];

    private string? LocalPath(string location)
    {
        var isFileUrl = location.StartsWith("file:", StringComparison.Ordinal);
        if (isFileUrl && Uri.TryCreate(location, UriKind.Absolute, out var address))
        {
            return address.LocalPath;
        }

        return _user.Expand(location);
    }
}

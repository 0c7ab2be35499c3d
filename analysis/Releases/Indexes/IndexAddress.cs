using System.Text;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>
/// An index's address, apart from its credentials, so that only a request's header can come to hold them.
/// </summary>
internal sealed class IndexAddress
{
    private IndexAddress(Uri given)
    {
        Root = new(given.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped)
            .TrimEnd('/') + "/");
        var user = given.UserInfo.Contains(':', StringComparison.Ordinal) ? given.UserInfo : $"{given.UserInfo}:";
        Credentials = given.UserInfo.Length == 0
            ? null
            : Convert.ToBase64String(Encoding.UTF8.GetBytes(Uri.UnescapeDataString(user)));
    }

    public Uri Root { get; }

    /// <summary>The parameter of a Basic authorization.</summary>
    public string? Credentials { get; }

    /// <summary>
    /// The message does not quote the text: a password cannot be told from the rest of a bad address.
    /// </summary>
    public static IndexAddress Parse(string text) => TryParse(text) ?? throw new CannotRunException(
        "The index's address must be an http or https URL without a query, "
        + "with any special character of its credentials percent-encoded.");

    public static bool IsWeb(Uri address) => address.Scheme is "http" or "https";

    /// <summary>Without a user, a password or a fragment.</summary>
    public static string Bare(Uri address) => address.GetComponents(UriComponents.HttpRequestUrl, UriFormat.UriEscaped);

    public bool Is(string other) => TryParse(other)?.Root == Root;

    public bool IsOriginOf(Uri address) =>
        address.Scheme == Root.Scheme && address.Port == Root.Port && address.IdnHost == Root.IdnHost;

    public override string ToString() => Root.AbsoluteUri;

    private static IndexAddress? TryParse(string text)
    {
        // A user name is often a mail address, and pip lets its @ stand unescaped.
        var parts = text.Trim().Split('/', 4);
        if (parts.Length > 2 && parts[2].LastIndexOf('@') is >= 0 and var at)
        {
            parts[2] = parts[2][..at].Replace("@", "%40", StringComparison.Ordinal) + parts[2][at..];
        }

        // An unescaped slash in a password would make the user a host, and put the rest into messages.
        var isSplit = parts is [_, _, var host, var path]
            && host.Contains(':', StringComparison.Ordinal) && !host.Contains('@', StringComparison.Ordinal)
            && path.Contains('@', StringComparison.Ordinal);
        return !isSplit && Uri.TryCreate(string.Join('/', parts), UriKind.Absolute, out var address) && IsWeb(address)
            && address is { Query: "", Fragment: "" }
                ? new(address)
                : null;
    }
}

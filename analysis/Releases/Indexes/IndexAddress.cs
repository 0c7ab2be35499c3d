using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>
/// An index's address. Any part but the host may be a secret, since some indexes put a token in the path, so the host
/// is all that it prints.
/// </summary>
internal sealed class IndexAddress
{
    /// <summary>What an address must be like, for the error about one that is not.</summary>
    public const string Form = "The index's address must be an http or https URL without a query, "
        + "with any special character of its credentials percent-encoded.";

    private const int DigestBytes = 16;

    private IndexAddress(Uri given)
    {
        var root = given.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped);
        Root = new(root.TrimEnd('/') + "/");
        if (given.UserInfo.Length > 0)
        {
            User = Uri.UnescapeDataString(given.UserInfo.Split(':')[0]);
            HasPassword = given.UserInfo.Contains(':');
            var login = HasPassword ? given.UserInfo : $"{given.UserInfo}:";
            Credentials = Convert.ToBase64String(Encoding.UTF8.GetBytes(Uri.UnescapeDataString(login)));
        }
    }

    /// <summary>Without the credentials, so that only a request's header can come to hold them.</summary>
    public Uri Root { get; }

    public string? User { get; }

    public bool HasPassword { get; }

    /// <summary>The parameter of a Basic authorization.</summary>
    public string? Credentials { get; }

    /// <summary>Stands for the address in the cache's keys.</summary>
    public string Id => field ??= Digest(Root.AbsoluteUri);

    /// <summary>Stands for the address and the user, since what one user may see, another may not.</summary>
    public string ReaderId => field ??= Digest($"{Root.AbsoluteUri} {Credentials}");

    /// <summary>The error does not quote the text: a password cannot be told from the rest of a bad address.</summary>
    public static IndexAddress Parse(string text)
    {
        if (!TryParse(text, out var address))
        {
            throw new CannotRunException(Form);
        }

        return address;
    }

    public static bool TryParse(string text, [NotNullWhen(true)] out IndexAddress? address)
    {
        address = null;
        var parts = text.Trim().Split('/', 4);
        if (parts.Length < 3 || HasSlashInPassword(parts))
        {
            return false;
        }

        parts[2] = EscapeAtSignsInUser(parts[2]);
        if (!Uri.TryCreate(string.Join('/', parts), UriKind.Absolute, out var given)
            || !IsWeb(given)
            || given is not { Query: "", Fragment: "" })
        {
            return false;
        }

        address = new(given);
        return true;
    }

    public static bool IsWeb(Uri address) => address.Scheme is "http" or "https";

    /// <summary>Without a user, a password or a fragment.</summary>
    public static string Bare(Uri address) => address.GetComponents(UriComponents.HttpRequestUrl, UriFormat.UriEscaped);

    /// <summary>Names an address without giving it away.</summary>
    public static string Digest(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, DigestBytes);

    public bool Is(string other) => TryParse(other, out var address) && address.Root == Root;

    public bool IsOriginOf(Uri address) =>
        address.Scheme == Root.Scheme && address.Port == Root.Port && address.IdnHost == Root.IdnHost;

    public override string ToString() => Root.Host;

    /// <summary>In <c>https://me:12/ab@host/</c> the user would be taken for the host, and be printed.</summary>
    private static bool HasSlashInPassword(string[] parts) =>
        parts is [_, _, var authority, var path] && authority.Contains(':') && !authority.Contains('@')
        && path.Contains('@');

    /// <summary>A user name is often a mail address, and pip lets its @ stand unescaped.</summary>
    private static string EscapeAtSignsInUser(string authority)
    {
        var last = authority.LastIndexOf('@');
        if (last < 0)
        {
            return authority;
        }

        return authority[..last].Replace("@", "%40", StringComparison.Ordinal) + authority[last..];
    }
}

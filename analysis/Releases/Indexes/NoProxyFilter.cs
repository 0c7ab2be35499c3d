using System.Net;

namespace Floorwalker.Analysis.Releases;

/// <summary>
/// A proxy that reads <c>NO_PROXY</c> as pip does. The framework knows neither <c>*</c> nor address ranges, and does
/// not let <c>corp.example</c> cover <c>pypi.corp.example</c>.
/// </summary>
internal sealed class NoProxyFilter(IWebProxy proxy, string noProxy) : IWebProxy
{
    private readonly string[] _entries = noProxy.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries);

    public ICredentials? Credentials
    {
        get => proxy.Credentials;
        set => proxy.Credentials = value;
    }

    /// <param name="proxyUrl">Null for the proxy of the environment or the system.</param>
    public static NoProxyFilter FromEnvironment(string? proxyUrl)
    {
        var lower = Environment.GetEnvironmentVariable("no_proxy");
        var noProxy = string.IsNullOrEmpty(lower) ? Environment.GetEnvironmentVariable("NO_PROXY") : lower;
        return new(proxyUrl is null ? HttpClient.DefaultProxy : ProxyAt(proxyUrl), noProxy ?? "");
    }

    public Uri? GetProxy(Uri destination) => IsBypassed(destination) ? null : proxy.GetProxy(destination);

    public bool IsBypassed(Uri host) => Array.Exists(_entries, entry => Covers(entry, host)) || proxy.IsBypassed(host);

    private static WebProxy ProxyAt(string url)
    {
        var withScheme = url.Contains("://", StringComparison.Ordinal) ? url : $"http://{url}";
        if (!Uri.TryCreate(withScheme, UriKind.Absolute, out var address))
        {
            throw new Sources.CannotRunException("The proxy's address is not a URL.");
        }

        var proxy = new WebProxy(address);
        if (address.UserInfo.Split(':', 2) is [var user, var password])
        {
            proxy.Credentials = new NetworkCredential(Uri.UnescapeDataString(user), Uri.UnescapeDataString(password));
        }

        return proxy;
    }

    private static bool Covers(string entry, Uri address)
    {
        if (entry == "*")
        {
            return true;
        }

        if (IPNetwork.TryParse(entry, out var range))
        {
            return IPAddress.TryParse(address.IdnHost, out var number) && range.Contains(number);
        }

        var domain = entry.TrimStart('*', '.');
        return IsWithin(address.IdnHost, domain) || IsWithin($"{address.Host}:{address.Port}", domain);
    }

    private static bool IsWithin(string host, string domain) =>
        host.Equals(domain, StringComparison.OrdinalIgnoreCase)
        || host.EndsWith($".{domain}", StringComparison.OrdinalIgnoreCase);
}

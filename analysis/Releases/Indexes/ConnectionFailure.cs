using System.Net;
using System.Security.Authentication;

namespace Floorwalker.Analysis.Releases;

/// <summary>Puts into words why no answer came, and whether waiting may help.</summary>
internal static class ConnectionFailure
{
    public static RequestFailedException ProxyWantsCredentials() =>
        new("the proxy wants credentials (status 407)") { IsTransient = false, Remedy = IndexRemedy.ProxyCredentials };

    public static RequestFailedException Of(HttpRequestException error, bool isProxied) => error.HttpRequestError switch
    {
        _ when error.StatusCode == HttpStatusCode.ProxyAuthenticationRequired => ProxyWantsCredentials(),
        HttpRequestError.ProxyTunnelError => new("the proxy refused the connection") { Remedy = IndexRemedy.Proxy },
        HttpRequestError.NameResolutionError or HttpRequestError.ConnectionError when isProxied =>
            new("no connection could be made to the proxy") { Remedy = IndexRemedy.Proxy },
        HttpRequestError.NameResolutionError => new("its host name does not resolve") { Remedy = IndexRemedy.Network },
        HttpRequestError.ConnectionError => new("no connection could be made") { Remedy = IndexRemedy.Network },
        HttpRequestError.SecureConnectionError when error.InnerException is AuthenticationException =>
            new("no TLS connection with a trusted certificate could be made")
            {
                IsTransient = false,
                Remedy = IndexRemedy.Certificate,
            },
        _ => new("the connection broke off"),
    };
}

namespace Floorwalker.Analysis.Releases;

/// <summary>What a user of the command line can do about each failure of an index.</summary>
internal static class IndexRemedy
{
    public const string Credentials =
        "Put a valid user and token in ~/.netrc, or in the address as https://USER:TOKEN@HOST/simple/.";

    public const string AddSimple = "Add /simple/ to the end of its address.";

    public const string Certificate =
        "If your organisation has its own certificate authority, set REQUESTS_CA_BUNDLE to its PEM file.";

    public const string Proxy = "Check HTTPS_PROXY and HTTP_PROXY, or list the host in NO_PROXY.";

    public const string ProxyCredentials = "Put them in HTTPS_PROXY and HTTP_PROXY, as http://USER:PASSWORD@HOST:PORT.";

    public const string Network = "Check its address, and set HTTPS_PROXY if this network needs a proxy.";

    public const string GoOnline = "Run once without --offline.";

    public const string AllowIndex = "to allow that index, pass its address to --extra-index-url or --index-url";
}

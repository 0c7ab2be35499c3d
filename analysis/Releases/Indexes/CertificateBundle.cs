using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>Certificate authorities that the user trusts beside the system's.</summary>
internal sealed class CertificateBundle
{
    private const string ServerAuthentication = "1.3.6.1.5.5.7.3.1";

    private readonly X509Certificate2Collection _authorities = [];

    /// <param name="path">A PEM file, or a folder of them.</param>
    /// <exception cref="CannotRunException">It cannot be read, or holds no certificate.</exception>
    public CertificateBundle(string path)
    {
        try
        {
            foreach (var file in Directory.Exists(path) ? Directory.GetFiles(path) : [path])
            {
                _authorities.ImportFromPemFile(file);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or CryptographicException)
        {
            throw new CannotRunException($"The certificate bundle {path} cannot be read.", error);
        }

        if (_authorities.Count == 0)
        {
            throw new CannotRunException($"The certificate bundle {path} holds no certificate in PEM form.");
        }
    }

    /// <summary>Whether the system or the bundle vouches for a server. A wrong host name is never excused.</summary>
    public bool Accepts(object sender, X509Certificate? certificate, X509Chain? presented, SslPolicyErrors errors)
    {
        if (errors != SslPolicyErrors.RemoteCertificateChainErrors)
        {
            return errors == SslPolicyErrors.None;
        }

        if (certificate is not X509Certificate2 server || presented is null)
        {
            return false;
        }

        using var chain = new X509Chain();
        var policy = chain.ChainPolicy;
        policy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        policy.CustomTrustStore.AddRange(_authorities);
        policy.ExtraStore.AddRange(presented.ChainPolicy.ExtraStore);
        policy.ApplicationPolicy.Add(new Oid(ServerAuthentication));
        policy.RevocationMode = X509RevocationMode.NoCheck;
        return chain.Build(server);
    }
}

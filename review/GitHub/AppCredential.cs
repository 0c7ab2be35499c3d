using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Floorwalker.Review.Hosting;

namespace Floorwalker.Review.GitHub;

/// <summary>Signs the App's JSON Web Tokens, by GitHub's clock once that is known.</summary>
internal sealed class AppCredential(BotSettings settings, TimeProvider time) : ICredential
{
    /// <summary>GitHub refuses a token that was issued in its future.</summary>
    private const int SecondsBack = 60;

    /// <summary>It also refuses one that expires more than ten minutes from its now.</summary>
    private const int SecondsAhead = 9 * 60;

    private static readonly string Header = Base64Url.EncodeToString("""{"alg":"RS256","typ":"JWT"}"""u8);

    private int _skewSeconds;

    public string Name => "app";

    public Throttle Throttle { get; } = new(settings.WritePause, time);

    public Task<string> GetTokenAsync(CancellationToken cancellation)
    {
        var now = time.GetUtcNow().ToUnixTimeSeconds() + _skewSeconds;
        var claims = $$"""{"iat":{{now - SecondsBack}},"exp":{{now + SecondsAhead}},"iss":"{{settings.AppId}}"}""";
        var signed = $"{Header}.{Base64Url.EncodeToString(Encoding.ASCII.GetBytes(claims))}";
        using var key = RSA.Create();
        key.ImportFromPem(settings.PrivateKey);
        var signature = key.SignData(
            Encoding.ASCII.GetBytes(signed), HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        return Task.FromResult($"{signed}.{Base64Url.EncodeToString(signature)}");
    }

    public void Observe(string token, HttpResponseMessage response)
    {
        if (response.Headers.Date is { } theirs)
        {
            _skewSeconds = (int)(theirs - time.GetUtcNow()).TotalSeconds;
        }
    }
}

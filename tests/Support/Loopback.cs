using System.Net;
using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Floorwalker.Testing;

public static class Loopback
{
    /// <summary>Starts a silent HTTP server on a free port of this machine.</summary>
    /// <param name="certificate">With one, it speaks HTTPS.</param>
    public static WebApplication Serve(RequestDelegate answer, X509Certificate2? certificate = null)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseKestrelHttpsConfiguration();
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0, port =>
        {
            if (certificate is not null)
            {
                port.UseHttps(certificate);
            }
        }));
        var server = builder.Build();
        server.Run(answer);
        server.StartAsync().GetAwaiter().GetResult();
        return server;
    }
}

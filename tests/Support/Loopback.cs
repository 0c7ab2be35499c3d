using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Floorwalker.Testing;

public static class Loopback
{
    /// <summary>Starts a silent HTTP server on a free port of this machine.</summary>
    public static WebApplication Serve(RequestDelegate answer)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var server = builder.Build();
        server.Run(answer);
        server.StartAsync().GetAwaiter().GetResult();
        return server;
    }
}

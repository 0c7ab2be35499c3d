using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Floorwalker.Analysis.Sources;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;

namespace Floorwalker.Server.Setup;

/// <summary>Serves the set-up pages on loopback until the App is registered, and then says what is next.</summary>
internal static class SetupServer
{
    public static async Task RunAsync(SetupRequest request, bool opensBrowser, CancellationToken cancellation)
    {
        using var file = new SettingsFile(request.SettingsPath);
        var flow = new ManifestFlow(request, new Registration(request.Site, file), Console.Error);
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, request.Port));
        await using var server = builder.Build();
        server.Run(flow.AnswerAsync);
        try
        {
            await server.StartAsync(cancellation);
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            throw new CannotRunException($"Cannot listen on port {request.Port}. Choose another with --port.", error);
        }

        var page = server.Urls.Single() + flow.StartPath;
        Console.WriteLine($"Open this page to register the App (Ctrl-C gives up):\n\n    {page}\n");
        if (opensBrowser && HasDesktop())
        {
            Open(page);
        }

        await Task.WhenAny(flow.Registered.WaitAsync(cancellation));
        await server.StopAsync(CancellationToken.None);
        var app = flow.Registered.IsCompleted
            ? await flow.Registered
            : throw new CannotRunException("Stopped before GitHub sent an App's settings, so none were written.");
        Console.WriteLine($"Registered {app.Name}. Its settings, with the private key, are in {app.SettingsPath}.");
        if (!app.HasWebhookSecret)
        {
            Console.WriteLine("It has no webhook secret. Set one on the App's page and in GitHub__WebhookSecret.");
        }

        Console.WriteLine($"Start the bot with them, and then install the App:\n\n    {app.InstallUrl}");
    }

    // Without a display, xdg-open would start a text browser in this terminal.
    private static bool HasDesktop() => !Console.IsOutputRedirected && (!OperatingSystem.IsLinux()
        || Environment.GetEnvironmentVariable("DISPLAY") is not null
        || Environment.GetEnvironmentVariable("WAYLAND_DISPLAY") is not null);

    private static void Open(string page)
    {
        try
        {
            Process.Start(new ProcessStartInfo(page) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            // No browser is installed, and the address has been printed.
        }
    }
}

using System.Diagnostics;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Floorwalker.Testing;

namespace Floorwalker.Functions.Tests.Harness;

/// <summary>Azure's storage emulator: installed on first use, in memory, on free loopback ports.</summary>
public sealed partial class Azurite : IAsyncLifetime
{
    private const int Accounts = 100;
    private static readonly Lazy<string> Folder = new(Install);
    private readonly string _key = Convert.ToBase64String(RandomNumberGenerator.GetBytes(32));
    private readonly Dictionary<string, string> _addresses = [];
    private Process? _process;
    private int _accountsTaken;

    /// <summary>The connection string of an empty account.</summary>
    public string NewAccount()
    {
        var name = $"account{Interlocked.Increment(ref _accountsTaken)}";
        return $"DefaultEndpointsProtocol=http;AccountName={name};AccountKey={_key};"
            + $"BlobEndpoint={_addresses["Blob"]}/{name};QueueEndpoint={_addresses["Queue"]}/{name}";
    }

    public async Task InitializeAsync()
    {
        var folder = Folder.Value;
        var start = new ProcessStartInfo("node",
        [
            "node_modules/azurite/dist/src/azurite.js", "--inMemoryPersistence", "--silent", "--disableTelemetry",
            "--skipApiVersionCheck", "--blobPort", "0", "--queuePort", "0", "--tablePort", "0",
        ])
        { WorkingDirectory = folder, RedirectStandardOutput = true };
        start.Environment["AZURITE_ACCOUNTS"] =
            string.Join(';', Enumerable.Range(1, Accounts).Select(number => $"account{number}:{_key}"));
        _process = Process.Start(start)!;
        while (!_addresses.ContainsKey("Table"))
        {
            var line = await _process.StandardOutput.ReadLineAsync().WaitAsync(Outcome.Patience)
                ?? throw new InvalidOperationException("Azurite ended before it listened.");
            if (Listening().Match(line) is { Success: true } match)
            {
                _addresses[match.Groups["service"].Value] = match.Groups["address"].Value;
            }
        }
    }

    public void Stop()
    {
        _process?.Kill();
        _process?.WaitForExit();
    }

    public Task DisposeAsync()
    {
        Stop();
        _process?.Dispose();
        return Task.CompletedTask;
    }

    private static string Install()
    {
        var wanted = File.ReadAllText(Checkout.PathOf("tests/Functions/azurite/package.json"));
        var folder = Directory.CreateDirectory(Checkout.PathOf("artifacts/azurite")).FullName;
        var stamp = Path.Combine(folder, "installed.json");
        if (!File.Exists(stamp) || File.ReadAllText(stamp) != wanted)
        {
            File.WriteAllText(Path.Combine(folder, "package.json"), wanted);
            string[] install = ["install", "--no-package-lock", "--no-audit", "--no-fund", "--ignore-scripts"];
            var start = OperatingSystem.IsWindows()
                ? new ProcessStartInfo("cmd", ["/c", "npm", .. install])
                : new ProcessStartInfo("npm", install);
            start.WorkingDirectory = folder;
            Outcome.Of(start).EnsureSuccess();
            File.WriteAllText(stamp, wanted);
        }

        return folder;
    }

    [GeneratedRegex(@"Azurite (?<service>\w+) service is successfully listening at (?<address>\S+)")]
    private static partial Regex Listening();
}

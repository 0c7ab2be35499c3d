using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;
using Floorwalker.Testing;

namespace Floorwalker.Benchmarks;

/// <summary>
/// The <c>floorwalker</c> executable as <c>dotnet publish</c> leaves it. It is published when the sources have changed.
/// <c>FLOORWALKER_EXECUTABLE</c> names one to measure in its place.
/// </summary>
internal static class ReleaseBuild
{
    private static readonly string[] SourceFolders = ["analysis", "review", "server", "cli", "docs/rules"];

    private static readonly Lazy<string> Location =
        new(() => Environment.GetEnvironmentVariable("FLOORWALKER_EXECUTABLE") ?? Publish());

    public static string Executable => Location.Value;

    /// <summary>How to start it, with both outputs redirected.</summary>
    public static ProcessStartInfo StartInfo(params IEnumerable<string> arguments) =>
        new(Executable, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };

    private static string Publish()
    {
        var folder = Directory.CreateDirectory(Checkout.PathOf("artifacts/published")).FullName;
        var output = Path.Combine(folder, "out");
        var stamp = Path.Combine(folder, "sources.sha256");
        using var turn = WaitForTurn(Path.Combine(folder, "lock"));
        var sources = HashSources();
        if (!File.Exists(stamp) || File.ReadAllText(stamp) != sources)
        {
            // Its own build folder keeps it clear of a `dotnet test` that is still building other projects.
            Outcome.Of(new ProcessStartInfo("dotnet",
            [
                "publish", Checkout.PathOf("cli"), "-c", "Release", "-o", output, "--disable-build-servers",
                "--artifacts-path", Path.Combine(folder, "build"), "-p:RunAnalyzers=false",
            ])).EnsureSuccess();
            File.WriteAllText(stamp, sources);
        }

        return Path.Combine(output, OperatingSystem.IsWindows() ? "floorwalker.exe" : "floorwalker");
    }

    private static FileStream WaitForTurn(string path)
    {
        var waited = Stopwatch.StartNew();
        while (true)
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException) when (waited.Elapsed < Outcome.Patience)
            {
                Thread.Sleep(TimeSpan.FromMilliseconds(250));
            }
        }
    }

    private static string HashSources()
    {
        var files = SourceFolders.Select(Checkout.PathOf).Where(Directory.Exists)
            .SelectMany(folder => Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories))
            .Concat(Directory.EnumerateFiles(Checkout.Root, "*.props"))
            .Select(path => Path.GetRelativePath(Checkout.Root, path))
            .Where(path => !path.Split(Path.DirectorySeparatorChar).Any(part => part is "bin" or "obj"))
            .Order(StringComparer.Ordinal);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var path in files)
        {
            hash.AppendData(Encoding.UTF8.GetBytes(path));
            hash.AppendData(File.ReadAllBytes(Checkout.PathOf(path)));
        }

        return Convert.ToHexString(hash.GetHashAndReset());
    }
}

using System.Diagnostics;
using System.Reflection;

namespace Floorwalker.Testing;

/// <summary>
/// The <c>floorwalker</c> executable that tests run as a process: the ordinary build of <c>cli</c>, or the one that
/// <c>FLOORWALKER_EXECUTABLE</c> names. CI names the native build.
/// </summary>
public static class Published
{
    public static string Executable { get; } =
        Environment.GetEnvironmentVariable("FLOORWALKER_EXECUTABLE") ?? OrdinaryBuild();

    /// <summary>How to start it, with both outputs redirected.</summary>
    public static ProcessStartInfo StartInfo(params IEnumerable<string> arguments) =>
        new(Executable, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };

    private static string OrdinaryBuild()
    {
        var built = typeof(Published).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!;
        var name = OperatingSystem.IsWindows() ? "floorwalker.exe" : "floorwalker";
        return Checkout.PathOf($"cli/bin/{built.Configuration}/net10.0/{name}");
    }
}

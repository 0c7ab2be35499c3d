using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Analysis.Releases;

/// <summary>The indexes that <c>pip install</c> would use.</summary>
internal sealed class PipConfiguration(UserEnvironment user)
{
    private static readonly string FileName = OperatingSystem.IsWindows() ? "pip.ini" : "pip.conf";

    private static readonly string[] OptionNames =
        ["index-url", "extra-index-url", "no-index", "find-links", "cert", "proxy"];

    public IndexSettings FromVariables() => Settings(name =>
    {
        var variable = VariableOf(name);
        return user[variable] is { } text ? new PipOption(text, variable) : null;
    });

    /// <summary>A later file replaces an option of an earlier one, and a variable replaces both.</summary>
    public IndexSettings FromFiles()
    {
        var files = Paths().Select(Read).OfType<PipFile>().ToList();
        var options = new Dictionary<string, PipOption>();
        foreach (var section in (string[])["global", "install"])
        {
            files.ForEach(file => Collect(file, section, options));
        }

        return Settings(name => user[VariableOf(name)] is null ? options.GetValueOrDefault(name) : null);
    }

    private static string VariableOf(string option) => $"PIP_{option.ToUpperInvariant().Replace('-', '_')}";

    private static PipFile? Read(string? path) =>
        UserEnvironment.Read(path, text => new PipFile(path!, new IniFile(path!, text)));

    private static void Collect(PipFile file, string section, Dictionary<string, PipOption> options)
    {
        foreach (var name in OptionNames)
        {
            if (file.Content[section, name] is { Count: > 0 } lines)
            {
                options[name] = new(string.Join(' ', lines.Select(line => line.Text)), file.Path);
            }
        }
    }

    private static List<ConfiguredIndex> Indexes(PipOption? option) =>
        [.. UserEnvironment.Words(option?.Text).Select(url => new ConfiguredIndex(url, option!.Source))];

    private IndexSettings Settings(Func<string, PipOption?> option) => new()
    {
        Default = Indexes(option("index-url")).FirstOrDefault(),
        Extra = Indexes(option("extra-index-url")),
        FindLinks = UserEnvironment.Words(option("find-links")?.Text),
        NoIndex = UserEnvironment.Switch(option("no-index")?.Text),
        CertificateBundle = user.Expand(option("cert")?.Text),
        ProxyUrl = option("proxy")?.Text,
    };

    /// <summary>The weakest first.</summary>
    private List<string?> Paths()
    {
        var named = user["PIP_CONFIG_FILE"];
        if (named is "/dev/null" or "nul")
        {
            return [];
        }

        var ofUser = File.Exists(named) ? [] : UserPaths();
        var environment = user["VIRTUAL_ENV"] ?? user["CONDA_PREFIX"];
        return [.. SharedPaths(), .. ofUser, UserEnvironment.Join(environment, FileName), named];
    }

    private IEnumerable<string?> SharedPaths()
    {
        foreach (var folder in user.SharedConfigFolders)
        {
            yield return UserEnvironment.Join(folder, $"pip/{FileName}");
        }

        if (OperatingSystem.IsMacOS())
        {
            yield return $"/Library/Application Support/pip/{FileName}";
        }
        else if (!OperatingSystem.IsWindows())
        {
            yield return $"/etc/{FileName}";
        }
    }

    private IEnumerable<string?> UserPaths()
    {
        var legacyFolder = OperatingSystem.IsWindows() ? "pip" : ".pip";
        yield return UserEnvironment.Join(user.Home, $"{legacyFolder}/{FileName}");
        yield return UserEnvironment.Join(user.ConfigFolder, $"pip/{FileName}");
        if (OperatingSystem.IsMacOS())
        {
            yield return UserEnvironment.Join(user.Home, $"Library/Application Support/pip/{FileName}");
        }
    }

    private sealed record PipFile(string Path, IniFile Content);

    /// <param name="Source">The variable or the file that sets it.</param>
    private sealed record PipOption(string Text, string Source);
}

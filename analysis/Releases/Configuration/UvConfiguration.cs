using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Analysis.Releases;

/// <summary>
/// The indexes that the user has given uv. A project's own <c>uv.toml</c> is not read, since a repository never
/// chooses an address.
/// </summary>
internal sealed class UvConfiguration(UserEnvironment user)
{
    public IndexSettings FromVariables() => new()
    {
        Default = Indexes("UV_DEFAULT_INDEX").Concat(Indexes("UV_INDEX_URL")).FirstOrDefault(),
        Extra = [.. Indexes("UV_INDEX"), .. Indexes("UV_EXTRA_INDEX_URL")],
        FindLinks = user["UV_FIND_LINKS"]?.Split(',', StringSplitOptions.TrimEntries) ?? [],
        IsOffline = UserEnvironment.Switch(user["UV_OFFLINE"]),
    };

    public IndexSettings FromFiles()
    {
        if (user["UV_CONFIG_FILE"] is { } named)
        {
            return Read(named);
        }

        if (UserEnvironment.Switch(user["UV_NO_CONFIG"]) == true)
        {
            return new();
        }

        var own = UserEnvironment.Join(user.ConfigFolder, "uv/uv.toml");
        var shared = user.SharedConfigFolders.Append("/etc")
            .Select(folder => UserEnvironment.Join(folder, "uv/uv.toml"))
            .FirstOrDefault(File.Exists);
        return Read(own).Over(Read(shared));
    }

    /// <summary>From <c>UV_INDEX_NAME_USERNAME</c> and <c>UV_INDEX_NAME_PASSWORD</c>; null without either.</summary>
    public IndexLogin? LoginOf(ConfiguredIndex index)
    {
        if (index.Name is null)
        {
            return null;
        }

        var letters = index.Name.ToUpperInvariant().Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_');
        var prefix = $"UV_INDEX_{string.Concat(letters)}";
        var name = user[$"{prefix}_USERNAME"];
        var password = user[$"{prefix}_PASSWORD"];
        return name is null && password is null ? null : new(name ?? "", password ?? "");
    }

    private static IndexSettings Read(string? path) => UserEnvironment.Read(path, text => Parse(text, path!)) ?? new();

    private static IndexSettings Parse(string text, string path)
    {
        var root = TomlFile.Parse(text);
        var tables = OfIndexTables(root["index"].Items, path);
        return tables.Over(OfOptions(root, path)).Over(OfOptions(root["pip"], path));
    }

    /// <summary>The <c>[[index]]</c> tables.</summary>
    private static IndexSettings OfIndexTables(IEnumerable<TomlValue> all, string path)
    {
        var tables = all.Where(table => table["url"].Text is not null).ToList();
        var flat = tables.FindAll(table => table["format"].Text == "flat");
        var explicitOnly = tables.FindAll(table => table["explicit"].IsTrue);
        var searched = tables.Except(flat).Except(explicitOnly).ToLookup(table => table["default"].IsTrue, Index);
        return new()
        {
            Default = searched[true].FirstOrDefault(),
            Extra = [.. searched[false]],
            Explicit = [.. explicitOnly.Except(flat).Select(Index)],
            FindLinks = [.. flat.Except(explicitOnly).Select(table => table["url"].Text!)],
        };

        ConfiguredIndex Index(TomlValue table) => new(table["url"].Text!, path, table["name"].Text);
    }

    /// <summary>The options that are named as pip's are.</summary>
    private static IndexSettings OfOptions(TomlValue table, string path) => new()
    {
        Default = table["index-url"].Text is { } url ? new(url, path) : null,
        Extra = [.. table["extra-index-url"].Strings.Select(extra => new ConfiguredIndex(extra, path))],
        FindLinks = [.. table["find-links"].Strings],
        NoIndex = table["no-index"].Boolean,
        IsOffline = table["offline"].Boolean,
    };

    /// <summary>Each word is an address, or <c>name=address</c>.</summary>
    private IEnumerable<ConfiguredIndex> Indexes(string variable)
    {
        foreach (var word in UserEnvironment.Words(user[variable]))
        {
            if (word.Split('=', 2) is [var name, var url] && !name.Contains(':'))
            {
                yield return new(url, variable, name);
            }
            else
            {
                yield return new(word, variable);
            }
        }
    }
}

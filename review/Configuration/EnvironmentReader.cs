using System.Globalization;
using System.Security.Cryptography;
using Floorwalker.Analysis.Sources;
using Microsoft.Extensions.Configuration;

namespace Floorwalker.Review.Configuration;

/// <summary>Reads settings by their names in the environment. An error names the setting, never a secret.</summary>
internal sealed class EnvironmentReader(IConfiguration configuration)
{
    /// <summary>The http or https address that a text holds, if it is one.</summary>
    public static Uri? WebAddress(string text)
    {
        if (!Uri.TryCreate(text.Trim().TrimStart('\uFEFF'), UriKind.Absolute, out var address))
        {
            return null;
        }

        return address.Scheme is "http" or "https" ? address : null;
    }

    public string? Optional(string name)
    {
        var value = configuration[KeyOf(name)];
        return string.IsNullOrWhiteSpace(value) ? null : value;
    }

    public string Required(string name) => Optional(name) ?? throw Invalid(name, "is not set");

    public long AppId(string name)
    {
        var text = Required(name).Trim();
        var isNumber = long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var id);
        if (!isNumber || id == 0)
        {
            throw Invalid(name, "must be a number: the App ID on the App's settings page");
        }

        return id;
    }

    public TimeSpan? Milliseconds(string name)
    {
        if (Optional(name) is not { } text)
        {
            return null;
        }

        if (!ushort.TryParse(text, CultureInfo.InvariantCulture, out var milliseconds))
        {
            throw Invalid(name, "must be a number from 0 to 65535");
        }

        return TimeSpan.FromMilliseconds(milliseconds);
    }

    public string PrivateKey(string name)
    {
        // Environment files and portals keep a value on one line, with its line ends spelt out.
        var pem = Required(name).Trim().Trim('"', '\'', '\uFEFF')
            .Replace("\\r", "", StringComparison.Ordinal)
            .Replace("\\n", "\n", StringComparison.Ordinal);
        try
        {
            using var key = RSA.Create();
            key.ImportFromPem(pem);

            // A public key imports too, and fails only here.
            key.SignData([], HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
            return pem;
        }
        catch (Exception error) when (error is ArgumentException or CryptographicException)
        {
            throw Invalid(name, "must be the text of the App's .pem file: an RSA private key");
        }
    }

    /// <summary>An address without secrets, which ends with a slash so that paths can be added to it.</summary>
    public Uri? BaseAddress(string name, string example)
    {
        if (Optional(name) is not { } text)
        {
            return null;
        }

        var address = WebAddress(text.Trim().TrimEnd('/') + "/");
        if (address is not { UserInfo: "", Query: "", Fragment: "" })
        {
            throw Invalid(name, $"must be an http or https address, such as {example}");
        }

        return address;
    }

    /// <summary>Null when the setting is empty, which differs from its being unset.</summary>
    public Uri? IndexAddress(string name, string whenUnset)
    {
        var text = configuration[KeyOf(name)] ?? whenUnset;
        if (string.IsNullOrWhiteSpace(text))
        {
            return null;
        }

        return WebAddress(text) ?? throw Invalid(name, "must be an http or https address, or empty for none");
    }

    /// <summary>The full path of a file that holds an address.</summary>
    public string? AddressFile(string name)
    {
        if (Optional(name) is not { } path)
        {
            return null;
        }

        if (!File.Exists(path) || WebAddress(File.ReadAllText(path)) is null)
        {
            throw Invalid(name, "must name a file that holds an http or https address");
        }

        return Path.GetFullPath(path);
    }

    public string[] Folders(string name)
    {
        var folders = Optional(name)?.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries) ?? [];
        if (folders.FirstOrDefault(folder => !Directory.Exists(folder)) is { } missing)
        {
            throw Invalid(name, $"names a folder that does not exist: {missing}");
        }

        return [.. folders.Select(Path.GetFullPath)];
    }

    public string[] Logins(string name)
    {
        var logins = Words(name);
        if (!logins.All(IsLogin))
        {
            throw Invalid(name, "must list the logins of organisations or users, separated by commas");
        }

        return logins;
    }

    public string[] Repositories(string name)
    {
        var repositories = Words(name);
        if (!repositories.All(repository => repository.Split('/') is [not ("" or "*"), not ""]))
        {
            throw Invalid(name, "must list OWNER/NAME or OWNER/*, separated by commas");
        }

        return repositories;
    }

    private static string KeyOf(string name) => name.Replace("__", ":", StringComparison.Ordinal);

    private static bool IsLogin(string word) =>
        word.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_');

    private static CannotRunException Invalid(string name, string fault) => new($"The setting {name} {fault}.");

    /// <summary>The words of one setting, and of those numbered under it, such as <c>NAME__0</c>.</summary>
    private string[] Words(string name)
    {
        var values = configuration.GetSection(KeyOf(name)).AsEnumerable().Select(setting => setting.Value);
        return string.Join(',', values).Split([',', ';', ' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
    }
}

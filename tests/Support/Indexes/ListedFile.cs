using System.Net;
using System.Security.Cryptography;
using System.Text;

namespace Floorwalker.Testing.Indexes;

/// <summary>A file in the stand-in index, and how each form of a page lists it.</summary>
public sealed record ListedFile(string Project, string Name, byte[] Bytes)
{
    /// <summary>Null for an index that gives none.</summary>
    public string? Sha256 { get; init; } = Hash(Bytes);

    public string? RequiresPython { get; init; }

    public bool IsYanked { get; init; }

    public DateTimeOffset? Uploaded { get; init; }

    /// <summary>Served beside the file, where it is set.</summary>
    public string? Metadata { get; init; }

    private string? MetadataHash => Metadata is null ? null : Hash(Encoding.UTF8.GetBytes(Metadata));

    internal string Anchor(string folder) =>
        $"<a href=\"{folder}{Uri.EscapeDataString(Name)}{(Sha256 is null ? "" : $"#sha256={Sha256}")}\""
        + (RequiresPython is null ? "" : $" data-requires-python=\"{WebUtility.HtmlEncode(RequiresPython)}\"")
        + (Metadata is null ? "" : $" data-core-metadata=\"sha256={MetadataHash}\"")
        + (Uploaded is null ? "" : $" data-upload-time=\"{Uploaded:O}\"")
        + (IsYanked ? " data-yanked" : "")
        + $">{Name}</a><br>";

    internal Dictionary<string, object?> Json(string folder) => new()
    {
        ["filename"] = Name,
        ["url"] = folder + Uri.EscapeDataString(Name),
        ["hashes"] = Sha256 is null ? new { } : (object)new { sha256 = Sha256 },
        ["size"] = Bytes.Length,
        ["requires-python"] = RequiresPython,
        ["upload-time"] = Uploaded,
        ["yanked"] = IsYanked ? "a reason" : false,
        ["core-metadata"] = Metadata is null ? false : new { sha256 = MetadataHash },
    };

    private static string Hash(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));
}

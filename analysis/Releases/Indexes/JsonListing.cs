using System.Text.Json;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>The JSON form of a project's page. Its fields vary in type from one index to the next.</summary>
internal static class JsonListing
{
    public static Listing Parse(Stream body)
    {
        try
        {
            using var page = JsonDocument.Parse(body);
            var version = Text(Field(Field(page.RootElement, "meta"), "api-version"));
            var files = Field(page.RootElement, "files");

            // A later major version may have another shape, and is refused by its number.
            return files.ValueKind == JsonValueKind.Array || version?.StartsWith('1') != false
                ? new([.. files.EnumerateArray().Select(LinkOf).OfType<ListedLink>()], version)
                : new([], version);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new UnreadableException("its page in the index is not the JSON of the Simple API", error);
        }
    }

    private static ListedLink? LinkOf(JsonElement file)
    {
        if (Text(Field(file, "filename")) is not { } name || Text(Field(file, "url")) is not { } address)
        {
            return null;
        }

        var metadata = Array.Find(
            [Field(file, "core-metadata"), Field(file, "dist-info-metadata"), Field(file, "data-dist-info-metadata")],
            field => field.ValueKind != JsonValueKind.Undefined);
        var size = Field(file, "size");
        return new(name, address)
        {
            Hash = Hash(Field(file, "hashes")),
            Size = size.ValueKind == JsonValueKind.Number && size.TryGetInt64(out var bytes) ? Math.Max(bytes, 0) : 0,
            IsYanked = Field(file, "yanked").ValueKind is JsonValueKind.True or JsonValueKind.String,
            RequiresPython = Field(file, "requires-python") is { ValueKind: not JsonValueKind.Undefined } python
                ? Text(python) ?? ""
                : null,
            Uploaded = ListedLink.ParseTime(Text(Field(file, "upload-time"))),
            MetadataHash = metadata.ValueKind is JsonValueKind.True or JsonValueKind.Object ? Hash(metadata) : null,
        };
    }

    private static string Hash(JsonElement hashes) => hashes.ValueKind == JsonValueKind.Object
        ? FileHash.Best(hashes.EnumerateObject().Select(hash => $"{hash.Name}={Text(hash.Value)}"))
        : "";

    private static JsonElement Field(JsonElement owner, string name) =>
        owner.ValueKind == JsonValueKind.Object && owner.TryGetProperty(name, out var value) ? value : default;

    private static string? Text(JsonElement value) =>
        value.ValueKind == JsonValueKind.String ? value.GetString() : null;
}

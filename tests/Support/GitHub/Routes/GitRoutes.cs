using System.Formats.Tar;
using System.IO.Compression;
using System.Text;
using Files = System.Collections.Generic.IEnumerable<
    System.Collections.Generic.KeyValuePair<string, Floorwalker.Testing.GitHub.Blob>>;

namespace Floorwalker.Testing.GitHub.Routes;

/// <summary>Trees, blobs, archives and comparisons.</summary>
internal static class GitRoutes
{
    public static Route[] All { get; } =
    [
        new("GET ~/git/trees/{sha}", "contents:read", Tree),
        new("GET ~/git/blobs/{sha}", "contents:read", Content),
        new(@"GET ~/compare/{base}\.\.\.{head}", "contents:read", Compare),
        new("GET ~/tarball/{sha}", "contents:read", call => new Reply(302)
        {
            Headers = { ["Location"] = $"{call.GitHub.Address}/codeload/{call.Repo.Name}/{call["sha"]}?token=brief" },
        }),
        new("GET /codeload/(?<repo>[^/]+/[^/]+)/{sha}", "nothing", Archive),
    ];

    private static Reply Tree(Call call)
    {
        Files files =
            call.Repo.Trees.TryGetValue(call["sha"], out var folder) ? folder : call.Commit(call["sha"]).Files;

        // Any value turns it on, even "false".
        var recursive = call.Http.Query.ContainsKey("recursive");
        var entries = Entries(call.Repo, files, "", recursive).ToList();
        var truncated = recursive && entries.Count > call.Repo.LargestTree;
        return new Reply(200, new { truncated, tree = truncated ? entries[..call.Repo.LargestTree] : entries });
    }

    private static IEnumerable<object> Entries(Repo repo, Files files, string prefix, bool recursive)
    {
        foreach (var group in files.GroupBy(file => file.Key.Split('/')[0]))
        {
            var path = prefix + group.Key;
            if (group.First() is var (name, blob) && name == group.Key)
            {
                yield return new { path, mode = blob.Mode, type = "blob", sha = blob.Sha, size = blob.Bytes.Length };
                continue;
            }

            var inner = group
                .Select(file => KeyValuePair.Create(file.Key[(group.Key.Length + 1)..], file.Value)).ToList();
            var listing = string.Concat(inner.Select(file => $"{file.Value.Mode} {file.Key}\0{file.Value.Sha}"));
            var sha = Blob.Hash(Encoding.UTF8.GetBytes(listing));
            repo.Trees[sha] = inner;
            yield return new { path, mode = "040000", type = "tree", sha };
            foreach (var entry in recursive ? Entries(repo, inner, path + "/", recursive) : [])
            {
                yield return entry;
            }
        }
    }

    private static Reply Content(Call call)
    {
        var blob = call.Repo.Blobs.GetValueOrDefault(call["sha"]) ?? throw Refusal.NotFound();
        var content = Convert.ToBase64String(blob.Bytes, Base64FormattingOptions.InsertLineBreaks).Replace("\r", "");
        return new Reply(200, new { sha = blob.Sha, size = blob.Bytes.Length, encoding = "base64", content });
    }

    private static Reply Compare(Call call)
    {
        var (from, to) = (call.Commit(call["base"]), call.Commit(call["head"]));
        return new Reply(200, new
        {
            merge_base_commit = new { sha = from.MergeBase(to).Sha },
            files = call.Repo.Diff(from, to).Take(300).Select(file => file.ToJson()).ToList(),
        });
    }

    private static Reply Archive(Call call)
    {
        using var bytes = new MemoryStream();
        using (var tar = new TarWriter(new GZipStream(bytes, CompressionLevel.Fastest)))
        {
            // Archives leave out what is marked export-ignore.
            foreach (var (path, blob) in call.Commit(call["sha"]).Files.Where(file => !file.Key.Contains("unexported")))
            {
                var name = $"{call.Repo.Name.Replace('/', '-')}-{call["sha"][..7]}/{path}";
                using var data = new MemoryStream(blob.Bytes);
                tar.WriteEntry(new PaxTarEntry(TarEntryType.RegularFile, name) { DataStream = data });
            }
        }

        return new Reply(200, bytes.ToArray());
    }
}

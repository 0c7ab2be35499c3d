using System.Formats.Tar;
using System.IO.Compression;
using System.Text;

namespace Floorwalker.Testing.Indexes;

/// <summary>A made-up release, which can be packed as a wheel or as a source archive.</summary>
public sealed class Package(string name, string version)
{
    private readonly Dictionary<string, Action<Stream>> _files = [];

    public string Name => name;

    public string WheelName => $"{Stem}-{Tags}.whl";

    public string TarballName => $"{Stem}.tar.gz";

    public string Tags { get; init; } = "py3-none-any";

    public string? RequiresPython { get; init; }

    public string[] Requires { get; init; } = [];

    public bool IsYanked { get; init; }

    public DateTimeOffset? Uploaded { get; init; }

    public CompressionLevel Compression { get; init; } = CompressionLevel.Fastest;

    /// <summary>Further lines of its metadata, such as <c>Home-page: ...</c>.</summary>
    public string[] Fields { get; init; } = [];

    public string Metadata => $"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n"
        + (RequiresPython is null ? "" : $"Requires-Python: {RequiresPython}\n")
        + string.Concat(Fields.Select(line => $"{line}\n"))
        + string.Concat(Requires.Select(requirement => $"Requires-Dist: {requirement}\n"));

    private string Stem => $"{name.Replace('-', '_')}-{version}";

    public Package With(string path, string text = "") => With(path, file => file.Write(Encoding.UTF8.GetBytes(text)));

    public Package With(string path, Action<Stream> write)
    {
        _files[path] = write;
        return this;
    }

    /// <summary>Adds bytes that do not compress, as a compiled library's hardly do.</summary>
    public Package WithNoise(string path, int bytes) => With(path, file =>
    {
        var noise = new byte[bytes];
        new Random(bytes).NextBytes(noise);
        file.Write(noise);
    });

    /// <summary>Adds a module of nothing but line ends, which takes almost no room until it is expanded.</summary>
    public Package WithBlank(string path, int megabytes) => With(path, file =>
    {
        var lines = new byte[1024 * 1024];
        Array.Fill(lines, (byte)'\n');
        for (var written = 0; written < megabytes; written++)
        {
            file.Write(lines);
        }
    });

    public byte[] Wheel() => Zip("", $"{Stem}.dist-info/METADATA");

    public byte[] SourceZip() => Zip($"{Stem}/", "PKG-INFO");

    public byte[] Tarball(params TarEntry[] more)
    {
        var bytes = new MemoryStream();
        using (var tar = new TarWriter(new GZipStream(bytes, CompressionLevel.Fastest)))
        {
            foreach (var (path, write) in AndMetadata("PKG-INFO"))
            {
                var content = new MemoryStream();
                write(content);
                content.Position = 0;
                tar.WriteEntry(new PaxTarEntry(TarEntryType.RegularFile, $"{Stem}/{path}") { DataStream = content });
            }

            Array.ForEach(more, tar.WriteEntry);
        }

        return bytes.ToArray();
    }

    private Dictionary<string, Action<Stream>> AndMetadata(string path) =>
        new(_files) { [path] = file => file.Write(Encoding.UTF8.GetBytes(Metadata)) };

    private byte[] Zip(string prefix, string metadataPath)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (path, write) in AndMetadata(metadataPath))
            {
                var entry = zip.CreateEntry(prefix + path, Compression);
                entry.LastWriteTime = new DateTimeOffset(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using var file = entry.Open();
                write(file);
            }
        }

        return bytes.ToArray();
    }
}

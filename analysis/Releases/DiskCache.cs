using System.Buffers.Binary;
using System.Globalization;
using System.IO.Hashing;
using System.Text;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>
/// A cache in a folder that several processes may share. An entry is one file, which appears by a rename and holds
/// a checksum and its key, so neither a kill, nor damage, nor two keys with one hash can give wrong bytes.
/// </summary>
public sealed class DiskCache : ICache
{
    private const int HeaderBytes = sizeof(ulong) + sizeof(int);

    /// <summary>Eviction needs only a rough age, and a read that writes nothing is cheaper.</summary>
    private static readonly TimeSpan TouchAfter = TimeSpan.FromHours(1);

    private readonly string _folder;
    private readonly long _mostEntryBytes;
    private readonly CacheLedger _ledger;

    public DiskCache(string folder, long mostBytes = Limits.CacheBytes)
    {
        if (File.Exists(folder))
        {
            throw new CannotRunException($"The cache folder {folder} is a file.");
        }

        _folder = Path.Join(Path.GetFullPath(folder), "entries-v1");
        _mostEntryBytes = Math.Min(mostBytes / 4, 4L * Limits.FileBytes);
        _ledger = new(_folder, mostBytes);
    }

    /// <summary>Where the platform keeps a user's caches.</summary>
    public static string DefaultFolder => Path.Join(UserCaches(), "floorwalker");

    public byte[]? Read(string key)
    {
        var name = Encoding.UTF8.GetBytes(key);
        var file = new FileInfo(PathOf(name));
        try
        {
            if (!file.Exists || file.Length < HeaderBytes + name.Length || file.Length > _mostEntryBytes)
            {
                return null;
            }

            using var handle = File.OpenHandle(file.FullName, share: FileShare.ReadWrite | FileShare.Delete);
            var head = new byte[HeaderBytes + name.Length];
            var value = GC.AllocateUninitializedArray<byte>((int)file.Length - head.Length);
            var bytesRead = RandomAccess.Read(handle, [head, value], 0);
            if (bytesRead != file.Length || !head.AsSpan().SequenceEqual(Head(name, value)))
            {
                return null;
            }

            Touch(file);
            return value;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public void Write(string key, byte[] value)
    {
        var name = Encoding.UTF8.GetBytes(key);
        var head = Head(name, value);
        if (head.Length + value.LongLength > _mostEntryBytes)
        {
            return;
        }

        var path = PathOf(name);
        var draft = $"{path}.{Random.Shared.NextInt64():x}";
        try
        {
            _ledger.MakeRoom(head.Length + value.Length);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            using (var handle = File.OpenHandle(draft, FileMode.CreateNew, FileAccess.Write))
            {
                RandomAccess.Write(handle, [head, value], 0);
            }

            File.Move(draft, path, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A full or read-only disk costs only speed. The ledger has counted the draft, and will evict it.
        }
    }

    private static byte[] Head(byte[] name, byte[] value)
    {
        var head = new byte[HeaderBytes + name.Length];
        BinaryPrimitives.WriteUInt64LittleEndian(head, XxHash3.HashToUInt64(value));
        BinaryPrimitives.WriteInt32LittleEndian(head.AsSpan(sizeof(ulong)), name.Length);
        name.CopyTo(head, HeaderBytes);
        return head;
    }

    private static void Touch(FileInfo file)
    {
        try
        {
            if (DateTime.UtcNow - file.LastWriteTimeUtc > TouchAfter)
            {
                file.LastWriteTimeUtc = DateTime.UtcNow;
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A read-only cache still serves.
        }
    }

    private static string UserCaches()
    {
        if (Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } chosen)
        {
            return chosen;
        }

        if (OperatingSystem.IsWindows())
        {
            return Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData);
        }

        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        var caches = OperatingSystem.IsMacOS() ? "Library/Caches" : ".cache";
        return home.Length == 0 ? Path.GetTempPath() : Path.Join(home, caches);
    }

    private string PathOf(byte[] name)
    {
        var hash = XxHash3.HashToUInt64(name).ToString("x16", CultureInfo.InvariantCulture);
        return Path.Join(_folder, hash.AsSpan(0, 2), hash.AsSpan(2));
    }
}

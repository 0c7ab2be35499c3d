namespace Floorwalker.Analysis.Releases;

/// <summary>
/// Bytes that are costly to make again. Any entry may vanish at any time, and a failure to read or write is a miss,
/// never an exception. A key is any text, and starts with its format's name and version. Thread-safe.
/// </summary>
public interface ICache
{
    /// <summary>Exactly what was last written under the key, or null.</summary>
    byte[]? Read(string key);

    void Write(string key, byte[] value);
}

namespace Floorwalker.Testing;

/// <summary>A real folder that lasts for one test.</summary>
public sealed class ScratchFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("floorwalker-test-").FullName;

    public string PathOf(string relative) => Path.Combine(Root, relative);

    public ScratchFolder Write(string relative, string text) =>
        Write(relative, System.Text.Encoding.UTF8.GetBytes(text));

    public ScratchFolder Write(string relative, byte[] bytes)
    {
        var path = PathOf(relative);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, bytes);
        return this;
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}

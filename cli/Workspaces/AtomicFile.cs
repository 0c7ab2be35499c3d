using Floorwalker.Analysis.Sources;

namespace Floorwalker.Cli.Workspaces;

internal static class AtomicFile
{
    /// <summary>
    /// Leaves the old content or the new, never part of either. Links and permissions stay as they were.
    /// </summary>
    public static void Write(string path, ReadOnlySpan<byte> content)
    {
        var target = RealPath.Of(path) ?? path;
        var folder = Path.GetDirectoryName(target);
        if (!Directory.Exists(folder) || Directory.Exists(target))
        {
            throw new CannotRunException($"cannot write '{path}': it is a folder, or its folder does not exist");
        }

        var draft = Path.Join(folder, $".floorwalker-{Path.GetRandomFileName()}");
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                }

                stream.Write(content);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }

            throw new CannotRunException($"cannot write '{path}': {error.Message}", error);
        }
    }
}

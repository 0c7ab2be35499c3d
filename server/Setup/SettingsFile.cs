using System.Text;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Server.Setup;

/// <summary>
/// The file for the App's settings, which only its owner can read. GitHub hands out the private key once, so the
/// file is opened before the App is registered, under a name of its own until it is whole.
/// </summary>
internal sealed class SettingsFile : IDisposable
{
    private readonly string _path;
    private readonly FileStream _draft;
    private bool _isSaved;

    public SettingsFile(string path)
    {
        if (string.IsNullOrWhiteSpace(path))
        {
            throw new CannotRunException("--out takes the name of a new file.");
        }

        _path = Path.GetFullPath(path);
        if (Path.Exists(_path))
        {
            throw new CannotRunException($"{path} exists already. Move it, or name another file with --out.");
        }

        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        try
        {
            _draft = new FileStream($"{_path}.{Path.GetRandomFileName()}", options);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var cause = error is DirectoryNotFoundException ? "its folder does not exist." : error.Message;
            throw new CannotRunException($"Cannot write {path}: {cause}", error);
        }
    }

    /// <summary>Writes lines that a shell can source and systemd can load.</summary>
    /// <returns>Where the settings are: beside the file asked for, if that one has appeared meanwhile.</returns>
    public string Save(IEnumerable<(string Name, string Value)> settings)
    {
        var lines = settings.Select(setting => $"{setting.Name}={Quoted(setting.Value)}\n");
        _draft.Write(Encoding.UTF8.GetBytes(string.Concat(lines)));
        _draft.Flush(flushToDisk: true);
        _draft.Dispose();
        _isSaved = true;
        try
        {
            File.Move(_draft.Name, _path, overwrite: false);
            return _path;
        }
        catch (IOException)
        {
            return _draft.Name;
        }
    }

    public void Dispose()
    {
        _draft.Dispose();
        if (!_isSaved)
        {
            File.Delete(_draft.Name);
        }
    }

    private static string Quoted(string value) =>
        $"'{value.ReplaceLineEndings(@"\n").Replace("'", @"'\''", StringComparison.Ordinal)}'";
}

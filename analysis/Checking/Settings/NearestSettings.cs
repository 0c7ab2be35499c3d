using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Checking;

/// <summary>Finds the settings that choose each file's rules: the nearest above it. Not for several threads.</summary>
/// <param name="tree">Where settings are sought; null when the run's hold for every file.</param>
/// <param name="run">The settings that govern the run, with the command line's options.</param>
internal sealed class NearestSettings(ISourceTree? tree, Settings run)
{
    private readonly Dictionary<string, Settings> _byFolder = [];

    /// <exception cref="CannotRunException">The nearest settings are not valid.</exception>
    public Settings For(string path) => In(TreePath.Parent(path));

    private Settings In(string folder)
    {
        if (tree is null || folder.Length == 0 || folder == run.Folder)
        {
            return run;
        }

        if (!_byFolder.TryGetValue(folder, out var settings))
        {
            settings = SettingsReader.Read(tree, folder)?.WithOptionsOf(run) ?? In(TreePath.Parent(folder));
            _byFolder[folder] = settings;
        }

        return settings;
    }
}

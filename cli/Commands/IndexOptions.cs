using System.CommandLine;
using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Releases;
using Floorwalker.Cli.Terminal;

namespace Floorwalker.Cli.Commands;

/// <summary>The options that say where releases come from.</summary>
internal sealed class IndexOptions
{
    private readonly Option<string> _indexUrl = new("--index-url")
    {
        HelpName = "url",
        Description = "The package index [default: FLOORWALKER_INDEX_URL, uv's or pip's, or PyPI]",
    };

    private readonly Option<string[]> _extraIndexUrls = new("--extra-index-url")
    {
        HelpName = "url",
        Description = "An index to ask before the default one. The first that has a name wins",
    };

    private readonly Option<bool> _offline = new("--offline")
    {
        Arity = ArgumentArity.Zero,
        Description = "Make no request, and use what the cache holds of each index",
    };

    private readonly Option<bool> _noIndex = new("--no-index")
    {
        Arity = ArgumentArity.Zero,
        Description = "Use no index, and so no network",
    };

    private readonly Option<string[]> _findLinks = new("--find-links")
    {
        HelpName = "dir",
        Description = "A folder of wheels, source archives or NAME-VERSION folders",
    };

    private readonly Option<string> _cacheDir = new("--cache-dir")
    {
        HelpName = "dir",
        Description = "Where to keep downloads [default: FLOORWALKER_CACHE_DIR, or the user's cache]",
    };

    public void AddTo(Command command)
    {
        command.Add(_indexUrl);
        command.Add(_extraIndexUrls);
        command.Add(_offline);
        command.Add(_noIndex);
        command.Add(_findLinks);
        command.Add(_cacheDir);
    }

    /// <summary>Does some work on these releases. The progress line is gone before anything else is printed.</summary>
    public T With<T>(ParseResult parsed, Func<Checker, ProgressLine, T> work)
    {
        using var progress = new ProgressLine();
        using var library = new ReleaseLibrary(Read(parsed, progress));
        return work(new Checker(library), progress);
    }

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    private ReleaseOptions Read(ParseResult parsed, ProgressLine progress)
    {
        var noIndex = parsed.GetValue(_noIndex);
        var cache = parsed.GetValue(_cacheDir) ?? Variable("FLOORWALKER_CACHE_DIR") ?? DiskCache.DefaultFolder;
        var flags = new ReleaseOptions
        {
            IndexUrl = noIndex ? null : parsed.GetValue(_indexUrl),
            ExtraIndexUrls = noIndex ? [] : parsed.GetValue(_extraIndexUrls) ?? [],
            IsOffline = parsed.GetValue(_offline),
            FindLinks = parsed.GetValue(_findLinks) ?? [],
            Cache = new DiskCache(cache),
            Progress = progress.Downloading,
        };
        return noIndex ? flags : new UserIndexes(Variable).Complete(flags);
    }
}

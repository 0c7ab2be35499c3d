using System.Diagnostics;
using System.Formats.Tar;
using Floorwalker.Testing;
using Floorwalker.Testing.GitHub;

namespace Floorwalker.Benchmarks;

/// <summary>Opens a real clone's last commits that change Python as pull requests, each on its own parent.</summary>
internal sealed class CloneReplay(string clone)
{
    public IEnumerable<Pull> Pulls(GitHubStandIn github, int count)
    {
        var log = Git("log", "--first-parent", "--reverse", $"-{count}", "--format=%H", "--", "*.py");
        var repo = github.AddRepo([], "real/project", installation: 3000);
        var known = new Edits();
        foreach (var commit in log.Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            var parent = FilesOf($"{commit}^");
            repo.PushToMain(Between(known, parent));
            known = parent;
            yield return repo.Open(Between(parent, FilesOf(commit)));
        }
    }

    private static Edits Between(Edits before, Edits after)
    {
        var edits = new Edits();
        foreach (var path in before.Keys.Union(after.Keys))
        {
            var blob = after.GetValueOrDefault(path);
            if (before.GetValueOrDefault(path)?.Sha != blob?.Sha)
            {
                edits[path] = blob;
            }
        }

        return edits;
    }

    private Edits FilesOf(string commit)
    {
        using var scratch = new ScratchFolder();
        Git("archive", "--format=tar", "-o", scratch.PathOf("files.tar"), commit);
        using var archive = new TarReader(File.OpenRead(scratch.PathOf("files.tar")));
        var files = new Edits();
        for (var entry = archive.GetNextEntry(); entry is not null; entry = archive.GetNextEntry())
        {
            if (entry.EntryType == TarEntryType.RegularFile)
            {
                var bytes = new byte[entry.Length];
                entry.DataStream?.ReadExactly(bytes);
                files[entry.Name] = new Blob(bytes);
            }
        }

        return files;
    }

    private string Git(params string[] arguments) =>
        Outcome.Of(new ProcessStartInfo("git", ["-C", clone, .. arguments])).EnsureSuccess().Output;
}

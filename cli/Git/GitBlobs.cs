using System.Globalization;
using System.Text;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Cli.Git;

/// <summary>Reads a repository's files by object id, through one git process that starts at the first read.</summary>
internal sealed class GitBlobs(string repository) : IDisposable
{
    private readonly Lock turn = new();
    private readonly Dictionary<string, byte[]> read = [];
    private GitProcess? git;

    public byte[] Read(string id)
    {
        lock (turn)
        {
            return read.TryGetValue(id, out var bytes) ? bytes : read[id] = Fetch(id);
        }
    }

    public void Dispose() => git?.Dispose();

    private static string ReadLine(GitProcess git)
    {
        var line = new StringBuilder();
        for (var next = git.Output.ReadByte(); next != '\n'; next = git.Output.ReadByte())
        {
            line.Append(next >= 0 ? (char)next : throw git.Failure());
        }

        return line.ToString();
    }

    private byte[] Fetch(string id)
    {
        git ??= new GitProcess(repository, "cat-file", "--batch");
        git.Input.Write(Encoding.ASCII.GetBytes($"{id}\n"));
        git.Input.Flush();
        if (ReadLine(git).Split(' ') is not [_, "blob", var digits])
        {
            throw new CannotRunException($"the repository lacks the object {id}, which is a file of the merge base");
        }

        var size = long.Parse(digits, CultureInfo.InvariantCulture);
        if (size > Limits.FileBytes)
        {
            // Starting again is cheaper than reading past it.
            git.Output.Dispose();
            git.Dispose();
            git = null;
            throw UnreadableException.TooLarge();
        }

        var bytes = new byte[size];
        git.Output.ReadExactly(bytes);
        ReadLine(git);
        return bytes;
    }
}

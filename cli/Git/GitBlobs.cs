using System.Globalization;
using System.Text;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Cli.Git;

/// <summary>Reads a repository's files by object id, through one git process that starts at the first read.</summary>
internal sealed class GitBlobs(string repository) : IDisposable
{
    private readonly Lock _turn = new();
    private readonly Dictionary<string, byte[]> _read = [];
    private GitProcess? _git;

    public byte[] Read(string id)
    {
        lock (_turn)
        {
            if (!_read.TryGetValue(id, out var bytes))
            {
                bytes = Fetch(id);
                _read[id] = bytes;
            }

            return bytes;
        }
    }

    public void Dispose() => _git?.Dispose();

    private static string ReadLine(GitProcess git)
    {
        var line = new StringBuilder();
        for (var next = git.Output.ReadByte(); next != '\n'; next = git.Output.ReadByte())
        {
            if (next < 0)
            {
                throw git.Failure();
            }

            line.Append((char)next);
        }

        return line.ToString();
    }

    private byte[] Fetch(string id)
    {
        _git ??= new GitProcess(repository, "cat-file", "--batch");
        _git.Input.Write(Encoding.ASCII.GetBytes($"{id}\n"));
        _git.Input.Flush();
        if (ReadLine(_git).Split(' ') is not [_, "blob", var digits])
        {
            throw new CannotRunException($"the repository lacks the object {id}, which is a file of the merge base");
        }

        var size = long.Parse(digits, CultureInfo.InvariantCulture);
        if (size > Limits.FileBytes)
        {
            // Starting again is cheaper than reading past it.
            _git.Output.Dispose();
            _git.Dispose();
            _git = null;
            throw UnreadableException.TooLarge();
        }

        var bytes = new byte[size];
        _git.Output.ReadExactly(bytes);
        ReadLine(_git);
        return bytes;
    }
}

using System.Text.RegularExpressions;

namespace Floorwalker.Testing.GitHub;

/// <summary>A pull request whose faults come, move and go, and which knows what each of its heads deserves.</summary>
internal sealed partial class SoakedPull
{
    private static readonly string[] Paths = ["first.py", "second.py"];

    private readonly Random _random;
    private readonly List<(Commit Head, List<Use> Faults)> _heads = [];

    public SoakedPull(Repo repo, Random random)
    {
        _random = random;
        var (edits, faults) = Roll();
        Pull = repo.Open(edits);
        _heads.Add((Pull.Head, faults));
    }

    public Pull Pull { get; }

    public Pull Push(bool force)
    {
        var (edits, faults) = Roll();
        _heads.Add(((force ? Pull.ForcePush(edits) : Pull.Push(edits)).Head, faults));
        return Pull;
    }

    public IEnumerable<string> Problems() =>
        RunProblems().Concat(CommentProblems()).Select(problem => $"#{Pull.Number}: {problem}");

    private static string TopicOf(Comment comment) => $"{comment.Path} {Function().Match(comment.Body).Value}";

    private IEnumerable<string> RunProblems()
    {
        if (Pull.Runs is not [.., { Conclusion: "success" or "failure" }])
        {
            yield return $"the last head has no verdict: {string.Join(", ", Pull.Runs.Select(run => run.Title))}";
        }

        foreach (var (head, faults) in _heads)
        {
            // Only a head that was pushed over may have its run cancelled.
            foreach (var run in Pull.Repo.RunsOn(head).Where(run => run.Conclusion != "cancelled"))
            {
                var marked = run.Annotations.Select(annotation => (annotation.Path, annotation.Line));
                if (run.Conclusion != (faults.Count == 0 ? "success" : "failure")
                    || !marked.Order().SequenceEqual(faults.Select(fault => (fault.Path, fault.Line)).Order()))
                {
                    yield return $"{head.Sha} has {faults.Count} faults, but '{run.Conclusion}': {run.Title}";
                }
            }
        }
    }

    private IEnumerable<string> CommentProblems()
    {
        var open = Pull.OpenComments.Select(TopicOf).Order().ToList();
        var due = _heads[^1].Faults.Select(fault => fault.Topic).Order().ToList();
        if (!open.SequenceEqual(due))
        {
            yield return $"comments stand on [{string.Join(", ", open)}], and are due on [{string.Join(", ", due)}]";
        }

        foreach (var comments in Pull.History.GroupBy(TopicOf))
        {
            // A fault that was mended and came back is due one comment more.
            var present = _heads.ConvertAll(head => head.Faults.Any(fault => fault.Topic == comments.Key));
            if (comments.Count() > present.Where((here, index) => here && (index == 0 || !present[index - 1])).Count())
            {
                yield return $"{comments.Key} was repeated";
            }

            if (!comments.All(comment => _heads.Single(head => head.Head.Sha == comment.CommitSha).Faults
                .Any(fault => fault.Topic == comments.Key && fault.Line == comment.Line)))
            {
                yield return $"{comments.Key} stands on a wrong line";
            }
        }
    }

    private (Edits Edits, List<Use> Faults) Roll()
    {
        var (edits, faults) = (new Edits(), new List<Use>());
        var mended = _random.Next(5) == 0;
        foreach (var path in Paths)
        {
            var padding = _random.Next(6);
            var functions = Enumerable.Range(0, 3)
                .Where(function => !mended && Stays($"{path} new_{function}")).ToList();
            edits[path] = new string('\n', padding) + Gadgets.Using(functions);
            faults.AddRange(functions.Select((function, index) => new Use(path, padding + 2 + index, function)));
        }

        return (edits, faults);

        bool Stays(string topic) =>
            _random.Next(4) < (_heads.Count > 0 && _heads[^1].Faults.Any(fault => fault.Topic == topic) ? 3 : 1);
    }

    [GeneratedRegex(@"new_\d+")]
    private static partial Regex Function();

    private sealed record Use(string Path, int Line, int Function)
    {
        public string Topic => $"{Path} new_{Function}";
    }
}

using System.Text.RegularExpressions;

namespace Floorwalker.Testing.GitHub;

/// <summary>A pull request whose faults come, move and go, and which knows what each of its heads deserves.</summary>
internal sealed partial class SoakedPull
{
    private const int MostInline = 3;

    private static readonly string[] Paths = ["first.py", "second.py"];

    private readonly Random _random;
    private readonly List<RaiseRequest> _raises = [];

    public SoakedPull(Repo repo, Random random)
    {
        _random = random;
        Pull = repo.Open(Roll([]));
    }

    public Pull Pull { get; }

    public bool IsFaulty => FaultsOf(Pull.Head).Count > 0;

    public bool HasFailed => Pull.Runs.Any(run => run.Conclusion == "failure");

    public List<Commit> RaiseCommits => [.. Pull.Heads.Where(head => head.Message is not null)];

    public Pull Push(bool force)
    {
        var edits = Roll(FaultsOf(Pull.Head));
        return force ? Pull.ForcePush(edits) : Pull.Push(edits);
    }

    public Delivery AskForRaise()
    {
        lock (Pull.Repo)
        {
            var command = Pull.Say(Repo.Maintainer, "/floorwalker raise");
            _raises.Add(new RaiseRequest(command, Pull.Head, HasFailed));
            return Delivery.Of(Pull, command);
        }
    }

    public IEnumerable<string> Problems() => RunProblems()
        .Concat(CommentProblems())
        .Concat(RaiseProblems())
        .Select(problem => $"#{Pull.Number}: {problem}");

    private static string SubjectOf(Comment comment) => $"{comment.Path} {Function().Match(comment.Body).Value}";

    private static List<TooNewCall> FaultsOf(Commit head)
    {
        if (head.Files["pyproject.toml"].Text == Gadgets.RaisedManifest)
        {
            return [];
        }

        var calls =
            from path in Paths
            from line in head.Files[path].Text.Split('\n').Index()
            where Function().IsMatch(line.Item)
            select new TooNewCall(path, line.Index + 1, Function().Match(line.Item).Value);
        return [.. calls];
    }

    private static bool IsRight(CheckRun run, List<TooNewCall> faults)
    {
        var listed = LinkedPlace().Matches(run.Summary).Select(link => link.Groups[1].Value);
        var due = faults.Select(fault => $"{fault.Path}#L{fault.Line}");
        return run.Conclusion == (faults.Count == 0 ? "success" : "failure")
            && listed.Order().SequenceEqual(due.Order())
            && run.Annotations.Count == Math.Min(MostInline, faults.Count);
    }

    private IEnumerable<string> RunProblems()
    {
        if (Pull.Runs is not [.., { Conclusion: "success" or "failure" }])
        {
            yield return $"the last head has no verdict: {string.Join(", ", Pull.Runs.Select(run => run.Title))}";
        }

        foreach (var head in Pull.Heads)
        {
            // Only a head that was pushed over may have its run cancelled.
            var faults = FaultsOf(head);
            var judging = Pull.Repo.RunsOn(head).Where(run => run.Conclusion != "cancelled");
            foreach (var run in judging.Where(run => !IsRight(run, faults)))
            {
                yield return $"{head.Sha} has {faults.Count} faults, but '{run.Conclusion}': {run.Summary}";
            }
        }
    }

    private IEnumerable<string> CommentProblems()
    {
        var open = Pull.OpenComments.Select(SubjectOf).Order().ToList();
        var due = FaultsOf(Pull.Head).ConvertAll(fault => fault.Subject);
        if (open.Count != Math.Min(MostInline, due.Count) || open.Intersect(due).Count() != open.Count)
        {
            yield return $"comments stand on [{string.Join(", ", open)}], and faults on [{string.Join(", ", due)}]";
        }

        if (due.Count == 0 && Pull.Reviews.Any(review => review.Body.Contains("gadgets>=2.0")))
        {
            yield return "a review still asks for the floor";
        }

        foreach (var comments in Pull.History.GroupBy(SubjectOf))
        {
            if (comments.Count() > TimesBrought(comments.Key))
            {
                yield return $"{comments.Key} was repeated";
            }

            if (!comments.All(StandsOnItsFault))
            {
                yield return $"{comments.Key} stands on a wrong line";
            }
        }
    }

    /// <summary>A fault that was mended and came back is due one comment more.</summary>
    private int TimesBrought(string subject)
    {
        var present = Pull.Heads.Select(head => FaultsOf(head).Exists(fault => fault.Subject == subject)).ToList();
        return present.Zip(present.Prepend(false)).Count(pair => pair is (true, false));
    }

    private bool StandsOnItsFault(Comment comment) => FaultsOf(Pull.Repo.Commits[comment.CommitSha!])
        .Exists(fault => fault.Subject == SubjectOf(comment) && fault.Line == comment.Line);

    private IEnumerable<string> RaiseProblems()
    {
        foreach (var raise in _raises)
        {
            var answers = Pull.Answers.Count(answer => answer.Body.Contains($"answer={raise.Command.Id} "));
            if (answers != 1)
            {
                yield return $"a raise got {answers} answers";
            }

            if (raise.WasDue && raise.Head.Sha == Pull.Head.Sha)
            {
                yield return "a raise was lost";
            }
        }

        if (RaiseCommits.DistinctBy(commit => commit.Message).Count() < RaiseCommits.Count)
        {
            yield return "a raise was committed twice";
        }

        foreach (var commit in RaiseCommits)
        {
            var parent = commit.Parent!;
            var wasHead = Pull.Heads[Pull.Heads.IndexOf(commit) - 1].Sha == parent.Sha;
            if (!wasHead || !_raises.Exists(raise => raise.WasDue && raise.Head.Sha == parent.Sha))
            {
                yield return $"{commit.Sha} was made on a head that had not been reviewed";
            }

            if (Pull.Repo.Diff(parent, commit) is not [var only] || only.New?.Text != Gadgets.RaisedManifest)
            {
                yield return $"{commit.Sha} does more or less than raise the floor";
            }
        }
    }

    /// <summary>Most of the last head's faults stay. The floor goes back down, if it was raised.</summary>
    private Edits Roll(List<TooNewCall> before)
    {
        var edits = new Edits { ["pyproject.toml"] = Gadgets.Manifest };
        var isMended = _random.Next(5) == 0;
        foreach (var path in Paths)
        {
            var functions = Enumerable.Range(0, 3).Where(function => !isMended && Stays($"{path} new_{function}"));
            edits[path] = new string('\n', _random.Next(6)) + Gadgets.Using(functions);
        }

        return edits;

        bool Stays(string subject) => _random.Next(4) < (before.Exists(fault => fault.Subject == subject) ? 3 : 1);
    }

    [GeneratedRegex(@"new_\d+")]
    private static partial Regex Function();

    [GeneratedRegex(@"/(\w+\.py#L\d+)\)")]
    private static partial Regex LinkedPlace();

    private sealed record TooNewCall(string Path, int Line, string Function)
    {
        public string Subject => $"{Path} {Function}";
    }

    /// <param name="WasDue">The head had been reviewed, and had failed.</param>
    private sealed record RaiseRequest(Comment Command, Commit Head, bool WasDue);
}

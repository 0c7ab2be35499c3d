namespace Floorwalker.Testing.GitHub.Routes;

/// <summary>Branches, and the objects of a commit that is added to one.</summary>
internal static class BranchRoutes
{
    private const string Read = "contents:read";
    private const string Write = "contents:write";
    private const string TreeOf = "tree-of-";

    public static Route[] All { get; } =
    [
        new("GET ~", "metadata:read", call => new Reply(200, Shapes.Of(call.Repo))),
        new("GET ~/git/ref/heads/(?<branch>.+)", Read, call => Reference(Tip(call))),
        new("GET ~/git/commits/{sha}", Read, call => new Reply(200, Describe(call.Commit(call["sha"])))),
        new("GET ~/pulls/{pull}/commits", "pull_requests:read", ListCommits),
        new("POST ~/git/blobs", Write, CreateBlob),
        new("POST ~/git/trees", Write, CreateTree),
        new("POST ~/git/commits", Write, CreateCommit),
        new("PATCH ~/git/refs/heads/(?<branch>.+)", Write, MoveBranch),
    ];

    private static Reply Reference(Commit tip) => new(200, new { @object = new { sha = tip.Sha } });

    private static object Describe(Commit commit) => new
    {
        sha = commit.Sha,
        message = commit.Message ?? "A change",
        tree = new { sha = TreeOf + commit.Sha },
        parents = commit.History.Skip(1).Take(1).Select(parent => new { sha = parent.Sha }),
    };

    private static Pull PullOn(Call call) =>
        call.Repo.Pulls.Find(pull => pull.Branch == call["branch"] && !pull.IsFork) ?? throw Refusal.NotFound();

    private static Commit Tip(Call call) => call["branch"] switch
    {
        "main" => call.Repo.Main,
        "other" => call.Repo.Pulls.Select(pull => pull.OtherBase).OfType<Commit>().Single(),
        _ => PullOn(call).Head,
    };

    private static Reply ListCommits(Call call)
    {
        var mergeBase = call.Pull.Base.MergeBase(call.Pull.Head);
        var own = call.Pull.Head.History.TakeWhile(commit => commit.Sha != mergeBase.Sha);
        return call.Page(own.Reverse().Take(250).Select(Describe));
    }

    private static Reply CreateBlob(Call call)
    {
        Refusal.Unless(call.Text("encoding") == "base64", "only base64 keeps every byte");
        var blob = new Blob(Convert.FromBase64String(call.Text("content")!));
        call.Repo.Blobs[blob.Sha] = blob;
        return new Reply(201, new { sha = blob.Sha });
    }

    private static Reply CreateTree(Call call)
    {
        var baseTree = call.Text("base_tree") ?? "";
        Refusal.Unless(baseTree.StartsWith(TreeOf, StringComparison.Ordinal), "every other file would be deleted");
        var edits = new Edits();
        foreach (var item in call.Body["tree"]!.AsArray())
        {
            var content = call.Repo.Blobs[(string)item!["sha"]!];
            edits[(string)item["path"]!] = new Blob(content.Bytes, (string)item["mode"]!);
        }

        var sha = $"{Guid.NewGuid():N}";
        call.Repo.DraftTrees[sha] = (call.Commit(baseTree[TreeOf.Length..]), edits);
        return new Reply(201, new { sha });
    }

    private static Reply CreateCommit(Call call)
    {
        var (under, edits) = call.Repo.DraftTrees[call.Text("tree")!];
        var parent = (string?)call.Body["parents"]!.AsArray().Single();
        Refusal.Unless(parent == under.Sha, "the tree is not built on the parent's");
        return new Reply(201, Describe(call.Repo.Commit(under, edits, call.Text("message"))));
    }

    private static Reply MoveBranch(Call call)
    {
        var pull = PullOn(call);
        var commit = call.Commit(call.Text("sha")!);
        Refusal.Unless((bool?)call.Body["force"] != true, "a branch is never moved by force");
        if (pull.IsProtected)
        {
            throw new Refusal(403, "Protected branch update failed");
        }

        if (!commit.History.Any(older => older.Sha == pull.Head.Sha))
        {
            throw new Refusal(422, "Update is not a fast forward");
        }

        if (commit.Sha != pull.Head.Sha)
        {
            pull.MoveTo(commit);
        }

        return Reference(commit);
    }
}

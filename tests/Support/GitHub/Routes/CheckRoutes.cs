using System.Text;
using System.Text.Json.Nodes;

namespace Floorwalker.Testing.GitHub.Routes;

/// <summary>Check runs, with the limits on their output.</summary>
internal static class CheckRoutes
{
    public static Route[] All { get; } =
    [
        new("GET ~/commits/{sha}/check-runs", "checks:read", List),
        new("POST ~/check-runs", "checks:write", Create),
        new("PATCH ~/check-runs/{id}", "checks:write", call =>
            new Reply(200, Shapes.Of(Update(call.Find(call.Repo.CheckRuns), call)))),
    ];

    private static Reply List(Call call)
    {
        var runs = call.Repo.RunsOn(call.Commit(call["sha"])).Reverse().ToList();
        var shown = call.Http.Query["filter"] == "all" ? runs : [.. runs.DistinctBy(run => run.Name)];
        return call.Page(shown.Select(Shapes.Of), page => new { total_count = shown.Count, check_runs = page });
    }

    private static Reply Create(Call call)
    {
        Refusal.Unless(call.Text("name") is not null, "a check run needs a name");
        if (!call.Repo.Commits.ContainsKey(call.Text("head_sha") ?? ""))
        {
            throw new Refusal(422, "No commit found for SHA");
        }

        var run = Update(new CheckRun(call.Text("name")!, call.Text("head_sha")!, call.Text("external_id")), call);
        call.Repo.CheckRuns = call.Repo.CheckRuns.Add(run);
        return new Reply(201, Shapes.Of(run));
    }

    private static CheckRun Update(CheckRun run, Call call)
    {
        var (status, conclusion) = (call.Text("status"), call.Text("conclusion"));
        Refusal.Unless(status is null or "queued" or "in_progress" or "completed", "only Actions may use that status");
        Refusal.Unless(status != "completed" || conclusion is not null, "a completed run needs a conclusion");
        Refusal.Unless(
            conclusion is null or "success" or "failure" or "neutral" or "cancelled" or "skipped" or "timed_out",
            "no such conclusion");
        if (call.Body["output"] is { } output)
        {
            var (title, summary) = ((string?)output["title"], (string?)output["summary"]);
            var annotations = output["annotations"]?.AsArray().Select(node => Read(node!)).ToList() ?? [];
            Refusal.Unless(title is not null && summary is not null, "an output needs a title and a summary");
            Refusal.Unless(Encoding.UTF8.GetByteCount(summary!) <= 65_535, "the summary is over 65535 bytes");
            Refusal.Unless(annotations.Count <= 50, "at most 50 annotations in a request");

            // Updates append.
            (run.Title, run.Summary, run.Annotations) = (title!, summary!, run.Annotations.AddRange(annotations));
        }

        if (call.Body["actions"] is JsonArray buttons)
        {
            Refusal.Unless(buttons.Count <= 3, "at most three actions");
            run.Buttons = [.. buttons.Select(button => ReadButton(button!))];
        }

        if (conclusion is not null)
        {
            run.CompletedAt = call.GitHub.Now;
            run.Conclusion = conclusion;
        }

        return run;
    }

    private static string ReadButton(JsonNode button)
    {
        Refusal.Unless(((string?)button["label"])?.Length <= 20, "a label has at most 20 characters");
        Refusal.Unless(((string?)button["description"])?.Length <= 40, "a description has at most 40 characters");
        Refusal.Unless(((string?)button["identifier"])?.Length <= 20, "an identifier has at most 20 characters");
        return (string)button["identifier"]!;
    }

    private static Annotation Read(JsonNode node)
    {
        var (line, level) = ((int?)node["start_line"] ?? 0, (string?)node["annotation_level"]);
        Refusal.Unless(line >= 1 && (int?)node["end_line"] >= line, "lines start at 1");
        Refusal.Unless(level is "notice" or "warning" or "failure", "no such level");
        Refusal.Unless(((string?)node["title"] ?? "").Length <= 255, "an annotation's title is over 255 characters");
        Refusal.Unless(((string?)node["message"])?.Length is > 0 and <= 65_536, "an annotation needs a message");
        return new Annotation((string)node["path"]!, line, level!, (string)node["message"]!);
    }
}

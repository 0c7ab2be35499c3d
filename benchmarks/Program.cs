using System.CommandLine;
using Floorwalker.Benchmarks;
using Floorwalker.Testing;

var large = Folders("--large", "A large project, then the folder of its dependencies' releases");
var small = Folders("--small", "A folder of small projects, then the folder of their dependencies' releases");
var commits = Folders("--commits", "A git clone whose last commits the bot reviews, then the folder of releases");
var changed = new Option<string[]>("--changed")
{
    Description = "The large project's changed files; by default, five of its larger ones",
    AllowMultipleArgumentsPerToken = true,
};
var others = new Option<string[]>("--also") { Description = "Another floorwalker to time, such as an installed one" };
var cold = new Option<DirectoryInfo>("--cold") { Description = "A folder with releases of pandas and of numpy" }
    .AcceptExistingOnly();
var earlier = new Option<string?>("--earlier") { Description = "An earlier floorwalker, for --cold to compare with" };
var rounds = new Option<int>("--rounds") { Description = "Runs behind each median", DefaultValueFactory = _ => 5 };
var peerRounds = new Option<int>("--peer-rounds")
{
    Description = "The same for pyright",
    DefaultValueFactory = _ => 3,
};
var only = new Option<string?>("--only") { Description = "Run one part" };
only.AcceptOnlyFromAmong("peer", "growth", "cold", "host", "latency");

var command = new RootCommand("Times Floorwalker beside pyright, as whole processes. Needs GNU time, git and npm.")
{
    large, small, commits, changed, others, cold, earlier, rounds, peerRounds, only,
};
command.SetAction(async parsed =>
{
    var results = new Results();
    if (Wants("peer"))
    {
        string[] executables = [ReleaseBuild.Executable, .. parsed.GetValue(others) ?? []];
        using var race = new Race(results, executables, parsed.GetValue(rounds), parsed.GetValue(peerRounds));
        if (parsed.GetValue(large) is [var project, var releases])
        {
            race.Large(project.FullName, releases.FullName, parsed.GetValue(changed) ?? []);
        }

        if (parsed.GetValue(small) is [var projects, var theirReleases])
        {
            race.Small(projects.FullName, theirReleases.FullName);
        }
    }

    if (Wants("growth"))
    {
        new Growth(results, parsed.GetValue(rounds)).Measure();
    }

    if (Wants("cold") && parsed.GetValue(cold) is { } libraries)
    {
        new ColdReview(results, libraries.FullName, parsed.GetValue(earlier), parsed.GetValue(rounds)).Measure();
    }

    if (Wants("host"))
    {
        await HostLoad.MeasureAsync(results);
    }

    if (Wants("latency"))
    {
        var folders = parsed.GetValue(commits)?.Select(folder => folder.FullName).ToList() ?? [];
        await using var latency = new HostLatency(results);
        await latency.MeasureAsync(folders.ElementAtOrDefault(0), folders.ElementAtOrDefault(1));
    }

    return results.AllHold ? 0 : 1;

    bool Wants(string part) => (parsed.GetValue(only) ?? part) == part;
});
return await command.Parse(args).InvokeAsync();

static Option<DirectoryInfo[]> Folders(string name, string description) => new Option<DirectoryInfo[]>(name)
{
    Description = description,
    Arity = new ArgumentArity(2, 2),
    AllowMultipleArgumentsPerToken = true,
}.AcceptExistingOnly();

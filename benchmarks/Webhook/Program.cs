// Times the published `floorwalker serve` from a webhook to the completed check run, for changes to five files of
// 300 lines, each with one fault. Arguments: the number of reviews, and of other files in the repository.
using System.Diagnostics;
using System.Globalization;
using Floorwalker.Testing;
using Floorwalker.Testing.GitHub;

const int WarmUps = 5;
var reviews = int.Parse(args.ElementAtOrDefault(0) ?? "100", CultureInfo.InvariantCulture);
var otherFiles = int.Parse(args.ElementAtOrDefault(1) ?? "1000", CultureInfo.InvariantCulture);

using var scratch = new ScratchFolder();
await using var github = new GitHubStandIn();
using var serve = new ServeProcess(github.Settings, scratch.PathOf("data"));
serve.Settings["Index__FindLinks"] = Gadgets.WriteReleases(scratch);
await serve.StartAsync();
using var process = Process.GetProcessById(serve.Id);

var repo = github.AddRepo(Gadgets.Project);
repo.PushToMain(Edits.Of(otherFiles, index => $"other/p{index / 20}/m{index}.py", index => $"X = {index}\n"));
var body = "import gadgets\n" + string.Concat(Enumerable.Range(0, 100).Select(index =>
    $"def step{index}(gear: gadgets.Gear):\n    gear.turn()\n    return len([gadgets.old(), {index}])\n"));

var (times, requests, cpu) = (new List<double>(), new List<int>(), TimeSpan.Zero);
for (var review = -WarmUps; review < reviews; review++)
{
    // Neither side of the change has been seen before, and the base has moved on since the branch was made.
    repo.PushToMain(FiveFiles(index => $"{body}PART = {review}, {index}\n"));
    var pull = repo.Open(FiveFiles(index => $"{body}PART = {review}, {index}\ngadgets.new_{index}()\n"));
    repo.PushToMain(new() { ["README.md"] = $"{review}" });
    var delivery = Delivery.Of(pull);
    github.Requests.Clear();
    var (started, cpuBefore) = (github.Clock, process.TotalProcessorTime);

    await github.DeliverAsync(delivery, serve.Webhook);
    await Eventually.TrueAsync("the run completes", () => pull.Runs is [{ Conclusion: not null }]);
    if (pull.OpenComments.Count != 5)
    {
        throw new InvalidOperationException(pull.Runs[0].Summary);
    }

    if (review >= 0)
    {
        times.Add((github.Requests.Last(request => request.IsWrite).At - started).TotalMilliseconds);
        requests.Add(github.Requests.Count);
        cpu += process.TotalProcessorTime - cpuBefore;
    }
}

times.Sort();
process.Refresh();
Console.WriteLine($"""
    {reviews} reviews beside {otherFiles} other files, with no pause between writes
    time      median {times[reviews / 2]:F0} ms, 95th percentile {times[reviews * 95 / 100]:F0} ms
    requests  {requests.Min()} to {requests.Max()}
    CPU       {cpu.TotalMilliseconds / reviews:F0} ms a review
    memory    {process.WorkingSet64 >> 20} MB at the end, {process.PeakWorkingSet64 >> 20} MB at most
    """);

static Edits FiveFiles(Func<int, string> text) => Edits.Of(5, index => $"app/part{index}.py", text);

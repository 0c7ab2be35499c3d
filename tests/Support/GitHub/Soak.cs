using System.Net;

namespace Floorwalker.Testing.GitHub;

/// <summary>The host under a soak.</summary>
/// <param name="Deliver">Hands over one webhook; asked again until it answers 202, as a redelivery would be.</param>
/// <param name="Crash">Kills a worker at once, and starts another.</param>
/// <param name="IsIdle">No job runs or waits.</param>
public sealed record SoakHost(Func<Delivery, Task<HttpStatusCode>> Deliver, Func<Task> Crash, Func<Task<bool>> IsIdle);

/// <summary>
/// Pushes, force-pushes and rechecks on many pull requests, delivered twice and out of order, while one call to
/// GitHub in ten fails and the host is killed. The host must serve the releases of <see cref="Gadgets"/>.
/// </summary>
public sealed class Soak(GitHubStandIn github, int seed, int deliveries, int pulls, int crashes)
{
    private readonly Random random = new(seed);
    private readonly Repo repo = github.AddRepo(Gadgets.Project, "acme/soak");
    private readonly List<SoakedPull> subjects = [];
    private readonly List<Delivery> unsent = [];
    private readonly List<Delivery> sent = [];

    /// <returns>Everything that ended wrong; nothing when the soak passed.</returns>
    public async Task<IReadOnlyList<string>> RunAsync(SoakHost host)
    {
        FailOneCallInTen();
        while (sent.Count < deliveries)
        {
            // A few deliveries are always held back, and go in any order.
            while (unsent.Count < 8 && sent.Count + unsent.Count < deliveries)
            {
                unsent.Add(NextEvent());
            }

            var delivery = unsent[random.Next(unsent.Count)];
            await Eventually.TrueAsync(
                "it is accepted", async () => await host.Deliver(delivery) == HttpStatusCode.Accepted);
            unsent.Remove(delivery);
            sent.Add(delivery);
            var crash = sent.Count % (deliveries / crashes) == 0;
            await LetWorkAsync(host, untilWrite: crash, requests: random.Next(1, 16));
            if (crash)
            {
                await host.Crash();
            }
        }

        await Eventually.TrueAsync("the host is idle", host.IsIdle, minutes: 10);
        return [.. github.Violations, .. subjects.SelectMany(subject => subject.Problems())];
    }

    private void FailOneCallInTen()
    {
        var dice = new Random(seed);
        github.Inject(_ =>
        {
            lock (dice)
            {
                return dice.Next(40) switch
                {
                    0 => new Fault(500),
                    1 => new Fault(503),
                    2 or 3 => Fault.LostAnswer,
                    _ => null,
                };
            }
        });
    }

    private Delivery NextEvent()
    {
        if (subjects.Count < pulls && (subjects.Count == 0 || random.Next(3) == 0))
        {
            subjects.Add(new SoakedPull(repo, random));
            return Delivery.Of(subjects[^1].Pull);
        }

        var subject = subjects[random.Next(subjects.Count)];
        return random.Next(10) switch
        {
            < 3 when sent.Count > 0 => sent[random.Next(sent.Count)],
            3 => Delivery.Of(subject.Pull, subject.Pull.Say(Repo.Maintainer, "/floorwalker recheck")),
            var roll => Delivery.Pushed(subject.Push(force: roll == 4)),
        };
    }

    /// <summary>Paces events by the host's progress, so that pushes and crashes fall within jobs.</summary>
    private Task LetWorkAsync(SoakHost host, bool untilWrite, int requests)
    {
        var seen = github.Requests.Count;
        return Eventually.TrueAsync("the host works", async () =>
            (untilWrite
                ? github.Requests.Skip(seen).Any(call => call.IsWrite)
                : github.Requests.Count >= seen + requests)
            || await host.IsIdle());
    }
}

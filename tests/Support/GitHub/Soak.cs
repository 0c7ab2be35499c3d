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
    private readonly Random _random = new(seed);
    private readonly Repo _repo = github.AddRepo(Gadgets.Project, "acme/soak");
    private readonly List<SoakedPull> _subjects = [];
    private readonly List<Delivery> _unsent = [];
    private readonly List<Delivery> _sent = [];

    /// <returns>Everything that ended wrong; nothing when the soak passed.</returns>
    public async Task<IReadOnlyList<string>> RunAsync(SoakHost host)
    {
        FailOneCallInTen();
        while (_sent.Count < deliveries)
        {
            // A few deliveries are always held back, and go in any order.
            while (_unsent.Count < 8 && _sent.Count + _unsent.Count < deliveries)
            {
                _unsent.Add(NextEvent());
            }

            var delivery = _unsent[_random.Next(_unsent.Count)];
            await Eventually.TrueAsync(
                "it is accepted", async () => await host.Deliver(delivery) == HttpStatusCode.Accepted);
            _unsent.Remove(delivery);
            _sent.Add(delivery);
            var crash = _sent.Count % (deliveries / crashes) == 0;
            await LetWorkAsync(host, untilWrite: crash, requests: _random.Next(1, 16));
            if (crash)
            {
                await host.Crash();
            }
        }

        await Eventually.TrueAsync("the host is idle", host.IsIdle, minutes: 10);
        return [.. github.Violations, .. _subjects.SelectMany(subject => subject.Problems())];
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
        if (_subjects.Count < pulls && (_subjects.Count == 0 || _random.Next(3) == 0))
        {
            _subjects.Add(new SoakedPull(_repo, _random));
            return Delivery.Of(_subjects[^1].Pull);
        }

        var subject = _subjects[_random.Next(_subjects.Count)];
        return _random.Next(10) switch
        {
            < 3 when _sent.Count > 0 => _sent[_random.Next(_sent.Count)],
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

using System.Net;
using Floorwalker.Testing.Indexes;

namespace Floorwalker.Testing.GitHub;

/// <summary>The host under a soak.</summary>
/// <param name="Deliver">Hands over one webhook; asked again until it answers 202, as a redelivery would be.</param>
/// <param name="Crash">Kills a worker at once, and starts another.</param>
/// <param name="IsIdle">No job runs or waits.</param>
public sealed record SoakHost(Func<Delivery, Task<HttpStatusCode>> Deliver, Func<Task> Crash, Func<Task<bool>> IsIdle);

public sealed record SoakSize(int Deliveries, int Pulls, int Crashes)
{
    public static SoakSize Short { get; } = new(30, 4, 2);

    /// <summary><c>FLOORWALKER_SOAK=full</c> makes it longer still.</summary>
    public static SoakSize Long =>
        Environment.GetEnvironmentVariable("FLOORWALKER_SOAK") == "full" ? new(500, 50, 20) : new(80, 8, 3);
}

/// <summary>
/// Pushes, force-pushes, rechecks and raises on many pull requests, delivered twice and out of order. Meanwhile one
/// call to GitHub in ten fails, the index and its file host go down, and the host is killed.
/// </summary>
public sealed class Soak : IDisposable
{
    /// <summary>More than one check's attempts, so that the check itself fails.</summary>
    private const int RequestsInOutage = 10;

    private const int HeldBack = 8;

    private readonly IndexStandIn _index = new() { MaxAge = 0 };
    private readonly List<SoakedPull> _subjects = [];
    private readonly List<Delivery> _unsent = [];
    private readonly List<Delivery> _sent = [];
    private readonly GitHubStandIn _github;
    private readonly SoakSize _size;
    private readonly Random _random;
    private readonly Repo _repo;

    /// <param name="settings">The host's, which are pointed at the soak's index.</param>
    public Soak(GitHubStandIn github, Dictionary<string, string> settings, SoakSize size)
    {
        _github = github;
        _size = size;
        _random = new Random(Seed);
        _repo = github.AddRepo(Gadgets.Project, "acme/soak");
        github.Permissions["contents"] = "write";
        Gadgets.ServeFrom(_index, settings);
    }

    public int Commits => _subjects.Sum(subject => subject.RaiseCommits.Count);

    private static int Seed =>
        int.TryParse(Environment.GetEnvironmentVariable("FLOORWALKER_SEED"), out var seed) ? seed : 1;

    /// <returns>Everything that ended wrong; nothing when the soak passed.</returns>
    public async Task<IReadOnlyList<string>> RunAsync(SoakHost host)
    {
        FailOneCallInTen();
        FailIndex();
        while (_sent.Count < _size.Deliveries)
        {
            // A few deliveries are always held back, and go in any order.
            while (_unsent.Count < HeldBack && _sent.Count + _unsent.Count < _size.Deliveries)
            {
                _unsent.Add(NextEvent());
            }

            var delivery = _unsent[_random.Next(_unsent.Count)];
            await SendAsync(host, delivery);
            _unsent.Remove(delivery);
            _sent.Add(delivery);
            await LetWorkAsync(host, requests: _random.Next(1, 16));
            if (_sent.Count % (_size.Deliveries / _size.Crashes) == 0)
            {
                await CrashAfterAsync(host, request => request.IsWrite);
                FailIndex();
            }
        }

        await Eventually.TrueAsync("the host is idle", host.IsIdle, minutes: 10);
        await RaiseAcrossCrashAsync(host);
        return [.. _github.Violations, .. _subjects.SelectMany(subject => subject.Problems())];
    }

    public void Dispose() => _index.Dispose();

    private static Task SendAsync(SoakHost host, Delivery delivery) =>
        Eventually.TrueAsync("it is accepted", async () => await host.Deliver(delivery) == HttpStatusCode.Accepted);

    private void FailOneCallInTen()
    {
        var dice = new Random(Seed);
        _github.Inject(_ =>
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

    /// <summary>A new release makes the host download again, whatever it has cached.</summary>
    private void FailIndex()
    {
        _index.Add(Gadgets.Release($"2.{_sent.Count + 1}"));
        _index.Fail("^/simple/", times: RequestsInOutage);
        _index.Fail("^/files/", status: 502, times: RequestsInOutage);
    }

    private Delivery NextEvent()
    {
        var mayOpen = _subjects.Count == 0 || _random.Next(3) == 0;
        if (mayOpen && _subjects.Count < _size.Pulls)
        {
            _subjects.Add(new SoakedPull(_repo, _random));
            return Delivery.Of(_subjects[^1].Pull);
        }

        var subject = _subjects[_random.Next(_subjects.Count)];
        return _random.Next(12) switch
        {
            < 3 when _sent.Count > 0 => _sent[_random.Next(_sent.Count)],
            3 => Delivery.Of(subject.Pull, subject.Pull.Say(Repo.Maintainer, "/floorwalker recheck")),
            4 or 5 => (_subjects.Find(other => other.HasFailed) ?? subject).AskForRaise(),
            var roll => Delivery.Pushed(subject.Push(force: roll == 6)),
        };
    }

    /// <summary>The last event is a raise that must land, with a kill as soon as the branch is moved.</summary>
    private async Task RaiseAcrossCrashAsync(SoakHost host)
    {
        var subject = _subjects[0];
        while (!subject.IsFaulty)
        {
            await SendAsync(host, Delivery.Pushed(subject.Push(force: true)));
        }

        await Eventually.TrueAsync("the host is idle", host.IsIdle, minutes: 10);
        await SendAsync(host, subject.AskForRaise());
        await CrashAfterAsync(host, request => request.Line.Contains("/git/refs/"));
        await Eventually.TrueAsync("the host is idle", host.IsIdle, minutes: 10);
    }

    /// <summary>Paces events by the host's progress, so that pushes fall within jobs.</summary>
    private Task LetWorkAsync(SoakHost host, int requests)
    {
        var until = _github.Requests.Count + requests;
        return Eventually.TrueAsync(
            "the host works", async () => _github.Requests.Count >= until || await host.IsIdle());
    }

    private async Task CrashAfterAsync(SoakHost host, Func<Request, bool> isAwaited)
    {
        var seen = _github.Requests.Count;
        await Eventually.TrueAsync(
            "the host writes", async () => _github.Requests.Skip(seen).Any(isAwaited) || await host.IsIdle());
        await host.Crash();
    }
}

using System.Net;

namespace Floorwalker.Review.Tests.Serve;

public sealed class StartUpTests : ServeTest
{
    [Fact]
    public void A_missing_setting_stops_it_with_the_name()
    {
        Serve.Settings["GitHub__WebhookSecret"] = "";

        AssertRefuses("GitHub__WebhookSecret is not set");
    }

    [Fact]
    public async Task A_private_key_on_one_line_works()
    {
        Serve.Settings["GitHub__PrivateKey"] = Serve.Settings["GitHub__PrivateKey"].Replace("\n", "\\n");

        Assert.Single((await OpenAsync(Using(1))).Reviews);
    }

    [Fact]
    public async Task A_wrong_or_missing_signature_gets_401_and_queues_nothing()
    {
        await Serve.StartAsync();
        foreach (var signature in (string[][])[[], ["sha256=" + new string('0', 64)]])
        {
            var request = Delivery.Of(Repo.Open(Using(1))).ToRequest(Serve.Webhook);
            request.Headers.Remove("X-Hub-Signature-256");
            request.Headers.Add("X-Hub-Signature-256", signature);

            Assert.Equal(HttpStatusCode.Unauthorized, await Serve.SendAsync(request));
        }

        await IdleAsync();
        Assert.Equal(0, GitHub.Count("/repos/"));
    }

    [Fact]
    public async Task A_second_process_on_the_same_data_is_refused()
    {
        await Serve.StartAsync();

        AssertRefuses("Another floorwalker is using");
    }

    [Fact]
    public async Task A_queue_of_another_version_or_a_damaged_one_is_refused_and_left_alone()
    {
        await Serve.StartAsync();
        Serve.Kill();
        File.Delete(Scratch.PathOf("data/jobs.db-wal"));
        var database = File.ReadAllBytes(Scratch.PathOf("data/jobs.db"));

        // The last byte of the header's user_version.
        database[63] = 9;
        Scratch.Write("data/jobs.db", database);
        AssertRefuses("has version 9");
        Assert.Equal(database, File.ReadAllBytes(Scratch.PathOf("data/jobs.db")));

        Scratch.Write("data/jobs.db", "This is no database.");
        AssertRefuses("Move it and jobs.db-wal away, and start again.");
    }

    [Theory]
    [InlineData("https://127.0.0.1:0", "reverse proxy")]
    [InlineData("http://127.0.0.1:99999", "Cannot listen")]
    [InlineData(null, "address already in use")]
    public void An_address_that_cannot_be_used_is_refused(string? address, string cause) =>
        AssertRefuses(cause, address ?? GitHub.Address);

    private void AssertRefuses(string cause, string address = "http://127.0.0.1:0")
    {
        var start = Serve.StartInfo();
        start.ArgumentList[2] = address;

        var outcome = Outcome.Of(start);

        Assert.Equal(2, outcome.Status);
        Assert.Contains(cause, Assert.Single(outcome.Error.Trim().Split('\n')));
    }
}

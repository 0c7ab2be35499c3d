using System.Net;
using System.Text;
using Floorwalker.Review.Jobs;
using Floorwalker.Review.Webhooks;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging.Abstractions;
using Moq;

namespace Floorwalker.Review.Tests;

public sealed class WebhookReceiverTests
{
    private const string Envelope = """ "installation": {"id": 9}, "repository": {"full_name": "acme/app"} """;
    private const string Pull = """ "pull_request": {"number": 7, "head": {"sha": "abcdef0"}} """;
    private const string Opened = $$"""{"action": "opened", {{Pull}}, {{Envelope}}}""";

    private readonly Mock<IJobQueue> _queue = new(MockBehavior.Strict);

    [Fact]
    public async Task It_accepts_the_signature_that_GitHub_publishes_as_an_example()
    {
        var headers = new HeaderDictionary
        {
            ["X-GitHub-Event"] = "ping",
            ["X-Hub-Signature-256"] = "sha256=757107ea0eb2509fc211221cce984b8a37570b6d7586c22c46f4379c8b043e17",
        };

        Assert.Equal(
            HttpStatusCode.OK, await ReceiveAsync("Hello, World!"u8.ToArray(), headers, "It's a Secret to Everybody"));
        Assert.Equal(HttpStatusCode.Unauthorized, await ReceiveAsync("Hello, World!"u8.ToArray(), headers, "another"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task It_answers_202_only_once_the_job_is_stored(bool asForm)
    {
        var stored = new TaskCompletionSource();
        _queue.Setup(q => q.EnqueueAsync(
            It.Is<Job>(job => job.Number == 7 && job.Head == "abcdef0" && job.Installation == 9),
            It.IsAny<CancellationToken>())).Returns(stored.Task);

        var answer = ReceiveAsync("pull_request", asForm ? "payload=" + WebUtility.UrlEncode(Opened) : Opened);
        Assert.False(answer.IsCompleted);
        stored.SetResult();

        Assert.Equal(HttpStatusCode.Accepted, await answer);
    }

    [Fact]
    public async Task It_answers_503_when_storage_fails_so_that_the_delivery_is_asked_for_again()
    {
        _queue.Setup(queue => queue.EnqueueAsync(It.IsAny<Job>(), It.IsAny<CancellationToken>()))
            .ThrowsAsync(new IOException());

        Assert.Equal(HttpStatusCode.ServiceUnavailable, await ReceiveAsync("pull_request", Opened));
    }

    [Theory]
    [InlineData("pull_request", $""" "action": "labeled", {Pull} """)]
    [InlineData("pull_request", $$""" "action": "edited", "changes": {"title": {} }, {{Pull}} """)]
    [InlineData("check_suite", """ "action": "requested", "check_suite": {"head_sha": "abcdef0"} """)]
    [InlineData("merge_group", """ "action": "destroyed" """)]
    [InlineData("issue_comment", """ "action": "created", "issue": {"number": 7} """)]
    [InlineData("pull_request_review_comment", $$"""
        "action": "created", {{Pull}},
        "comment": {"body": "/floorwalker help", "user": {"login": "x[bot]", "type": "Bot"} }
        """)]
    [InlineData("pull_request_review_comment", $$"""
        "action": "edited", {{Pull}}, "comment": {"body": "/floorwalker help", "user": {"login": "x", "type": "User"} }
        """)]
    public async Task An_event_that_calls_for_nothing_gets_200(string name, string fields) =>
        Assert.Equal(HttpStatusCode.OK, await ReceiveAsync(name, $"{{{fields}, {Envelope}}}"));

    [Theory]
    [InlineData(Opened, "")]
    [InlineData(Opened, "null")]
    [InlineData(Opened, "[]")]
    [InlineData("acme/app", "acme/..")]
    [InlineData("abcdef0", "../main")]
    [InlineData("7", "\"seven\"")]
    public async Task A_signed_payload_that_is_malformed_gets_400(string part, string replacement) =>
        Assert.Equal(HttpStatusCode.BadRequest, await ReceiveAsync("pull_request", Opened.Replace(part, replacement)));

    [Fact]
    public async Task A_body_larger_than_GitHub_sends_gets_413() => Assert.Equal(
        HttpStatusCode.RequestEntityTooLarge, await ReceiveAsync(new byte[WebhookReceiver.LargestBody + 1], [], "any"));

    private Task<HttpStatusCode> ReceiveAsync(string name, string body) => ReceiveAsync(
        Encoding.UTF8.GetBytes(body),
        new() { ["X-GitHub-Event"] = name, ["X-Hub-Signature-256"] = new Delivery(name, body).Signature },
        GitHubStandIn.WebhookSecret);

    private Task<HttpStatusCode> ReceiveAsync(byte[] body, HeaderDictionary headers, string key) => new WebhookReceiver(
        BotSettingsTests.Read(("GitHub__WebhookSecret", key)),
        _queue.Object,
        TimeProvider.System,
        NullLogger<WebhookReceiver>.Instance).ReceiveAsync(new MemoryStream(body), headers, CancellationToken.None);
}

using System.Net;
using Floorwalker.Review.GitHub;
using Floorwalker.Review.GitHub.Models;
using Moq;

namespace Floorwalker.Review.Tests;

public sealed class InstallationCredentialTests
{
    [Theory]
    [InlineData(4, new[] { 401, 401, 401, 401 }, "1")]
    [InlineData(6, new[] { 401 }, "2")]
    [InlineData(0, new[] { 200, 401 }, "2")]
    [InlineData(49 * 60, new[] { 200, 404 }, "1")]
    [InlineData(55 * 60, new[] { 200 }, "2")]
    public async Task A_token_is_replaced_when_old_or_refused_but_not_while_it_replicates(
        int seconds, int[] answers, string next)
    {
        var time = new Mock<TimeProvider>();
        time.SetupGet(clock => clock.TimestampFrequency).Returns(1);
        var issued = 0;
        var credential = new InstallationCredential(
            "1",
            _ => Task.FromResult(new InstallationGrant($"{++issued}")),
            new Throttle(TimeSpan.Zero, time.Object),
            time.Object);
        var token = await credential.GetTokenAsync(CancellationToken.None);

        time.Setup(clock => clock.GetTimestamp()).Returns(seconds);
        foreach (var status in answers)
        {
            credential.Observe(token, new HttpResponseMessage((HttpStatusCode)status));
        }

        Assert.Equal(next, await credential.GetTokenAsync(CancellationToken.None));
    }
}

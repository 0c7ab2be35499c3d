using Microsoft.AspNetCore.Http;

namespace Floorwalker.Testing.GitHub.Routes;

internal sealed record Reply(int Status, object? Body = null)
{
    public Dictionary<string, string> Headers { get; init; } = [];

    public async Task WriteAsync(HttpResponse response)
    {
        response.StatusCode = Status;
        foreach (var (name, value) in Headers)
        {
            response.Headers[name] = value;
        }

        if (Body is byte[] bytes)
        {
            await response.Body.WriteAsync(bytes);
        }
        else if (Body is not null)
        {
            await response.WriteAsJsonAsync(Body, Shapes.Options);
        }
    }
}

/// <summary>Ends a route with one of GitHub's errors.</summary>
/// <param name="isViolation">No correct bot would have sent the request.</param>
internal sealed class Refusal(int status, string message, bool isViolation = false) : Exception(message)
{
    public bool IsViolation => isViolation;

    // As for a refused review, the errors are plain strings.
    public Reply Reply => new(status, status == 422
        ? new { message = "Unprocessable Entity", errors = new[] { Message } }
        : new { message = Message });

    public static Refusal NotFound() => new(404, "Not Found");

    public static void Unless(bool valid, string rule)
    {
        if (!valid)
        {
            throw new Refusal(422, rule, isViolation: true);
        }
    }
}

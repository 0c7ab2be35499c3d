namespace Floorwalker.Review.GitHub;

/// <summary>Ways to await a call that the work can do without.</summary>
internal static class OptionalCalls
{
    /// <summary>Null when GitHub refuses the call. A failure that may pass is still thrown.</summary>
    public static async Task<T?> UnlessRefused<T>(this Task<T> call)
        where T : class
    {
        return await call.IsAccepted() ? await call : null;
    }

    /// <summary>False when GitHub refuses the call. A failure that may pass is still thrown.</summary>
    public static async Task<bool> IsAccepted(this Task call)
    {
        try
        {
            await call;
            return true;
        }
        catch (GitHubException error) when (error.IsRefusal)
        {
            return false;
        }
    }

    /// <summary>False when the call fails in any way, for one that is not worth another try of the job.</summary>
    public static async Task<bool> Succeeds(this Task call)
    {
        try
        {
            await call;
            return true;
        }
        catch (GitHubException)
        {
            return false;
        }
    }
}

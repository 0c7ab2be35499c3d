namespace Floorwalker.Review.Jobs;

/// <summary>Tries out the storage that a host keeps its jobs in.</summary>
internal interface IStorageProbe
{
    /// <summary>What is wrong, in a few words that anyone may read; null when jobs can be stored.</summary>
    Task<string?> FindProblemAsync(CancellationToken cancellation);
}

using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>A tree that can get many files for less when it is told of them all beforehand.</summary>
internal interface IPrefetchingTree : ISourceTree
{
    /// <summary>Tells of files that are about to be read. One that does not exist is passed over.</summary>
    void Prefetch(IReadOnlyList<string> paths);
}

using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>
/// Finds which dependencies supply an import, in widening circles: those whose names suggest it, the other declared
/// ones, and then theirs. Most imports end in the first, at the cost of one release.
/// </summary>
internal sealed class ProviderSearch(
    IReadOnlyList<Dependency> declared, Lazy<List<Dependency>> supplied, int parallelism)
{
    public IReadOnlyList<Dependency> Find(string module)
    {
        var seen = new List<Candidate>();
        foreach (var circle in Circles(module))
        {
            var answers = Workers.Map(circle, parallelism, candidate => candidate.AtFloor(module));
            seen.AddRange(circle);
            if (answers.Max() is not ImportMatch.None and var best)
            {
                return Those(circle, candidate => candidate.AtFloor(module) == best);
            }

            // A floor that may well hold the module gives no cause to suspect another dependency.
            var namesakes = circle.FindAll(candidate => candidate.Likeness == NameSimilarity.Same);
            if (namesakes.Count > 0 && namesakes.TrueForAll(candidate => candidate.HasNoClearFloor))
            {
                var found = Later(namesakes, module);
                if (found.Count > 0 || namesakes.TrueForAll(candidate => candidate.Obstacle is not null))
                {
                    return found;
                }
            }
        }

        return Later(seen.FindAll(one => one.Dependency.IsDirect || one.Likeness > NameSimilarity.None), module);
    }

    private static List<Dependency> Those(List<Candidate> candidates, Predicate<Candidate> keep) =>
        candidates.FindAll(keep).ConvertAll(candidate => candidate.Dependency);

    /// <summary>
    /// Those whose newest release supplies it. With none, the one that it probably means may be missing.
    /// </summary>
    private List<Dependency> Later(List<Candidate> candidates, string module)
    {
        foreach (var circle in candidates.GroupBy(candidate => candidate.Likeness).OrderByDescending(one => one.Key))
        {
            var members = circle.ToList();
            var answers = Workers.Map(members, parallelism, candidate => candidate.AtNewest(module));
            if (answers.Any(answer => answer != ImportMatch.None))
            {
                return Those(members, candidate => candidate.AtNewest(module) != ImportMatch.None);
            }
        }

        var best = candidates.Select(candidate => candidate.Likeness).Append(NameSimilarity.Probable).Max();
        foreach (var candidate in candidates.Where(candidate => candidate.Likeness == best))
        {
            if (candidate.Obstacle is { } reason)
            {
                candidate.Dependency.NoteMissing(reason);
            }
        }

        return [];
    }

    private static IEnumerable<List<Candidate>> ByLikeness(IEnumerable<Dependency> dependencies, string module) =>
        dependencies.Select(dependency => new Candidate(dependency, ImportHints.Rank(dependency.Key, module)))
            .GroupBy(candidate => candidate.Likeness)
            .OrderByDescending(circle => circle.Key)
            .Select(circle => circle.ToList());

    private IEnumerable<List<Candidate>> Circles(string module)
    {
        var direct = ByLikeness(declared, module).ToList();
        foreach (var circle in direct.Where(IsLikely))
        {
            yield return circle;
        }

        // Metadata is smaller than a list of files, and any finding will need it for the lifts.
        var indirect = ByLikeness(supplied.Value, module).ToList();
        foreach (var circle in indirect.Where(IsLikely).Concat(direct.Concat(indirect).Where(one => !IsLikely(one))))
        {
            yield return circle;
        }

        static bool IsLikely(List<Candidate> circle) => circle[0].Likeness > NameSimilarity.None;
    }

    private sealed record Candidate(Dependency Dependency, NameSimilarity Likeness)
    {
        public bool HasNoClearFloor =>
            Dependency.Lowest?.Bound is null || Floor is null or { IsWhole: false, Names: [_, ..] };

        /// <summary>Why nothing can be learnt of a dependency that is installed.</summary>
        public string? Obstacle => Dependency.Lowest is null ? null : FindObstacle();

        private ImportNames? Floor => Names(Dependency.Ends.FirstOrDefault());

        public ImportMatch AtFloor(string module) => Floor?.Supplies(module) ?? ImportMatch.None;

        public ImportMatch AtNewest(string module) =>
            Names(Dependency.Ends.LastOrDefault())?.Supplies(module) ?? ImportMatch.None;

        private ImportNames? Names(Release? release) => release?.Imports(glance: Likeness < NameSimilarity.Probable);

        private string? FindObstacle()
        {
            if (Dependency.Ends is not [var floor, ..])
            {
                return Dependency.Distribution.Obstacle ?? "all its releases are yanked";
            }

            if (Floor is null && floor.Obstacle() is { } damage)
            {
                return $"release {floor.Version} cannot be read: {damage.Message}";
            }

            var isEmpty = Floor is { Names: [] } && floor.Requires.Count == 0;
            return isEmpty ? $"no module was found in release {floor.Version}" : null;
        }
    }
}

using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Checking;

/// <summary>Tidies what threads and projects could not check into the list that a report shows.</summary>
internal static class UncheckedList
{
    /// <summary>One entry for each subject, in an order that does not depend on the order of the items.</summary>
    public static List<Unchecked> Of(IEnumerable<Unchecked> items) =>
    [
        .. items.GroupBy(item => Identity(item.Subject))
            .Select(Merge)
            .OrderBy(item => item.Subject, StringComparer.Ordinal),
    ];

    /// <summary>Marks the entry of a dependency that the settings allow to stay unchecked.</summary>
    public static Unchecked Accept(Unchecked item, IReadOnlySet<string> acceptedNames)
    {
        if (item.Partly || !acceptedNames.Contains(Identity(item.Subject)))
        {
            return item;
        }

        return item with { Partly = true, IsAccepted = true };
    }

    /// <summary>Two manifests may spell one distribution <c>Django</c> and <c>django</c>. Paths stay apart.</summary>
    private static string Identity(string subject)
    {
        var isPath = subject.Contains('/', StringComparison.Ordinal) || TreePath.IsCheckable(subject);
        return isPath ? subject : PackageName.Normalize(subject);
    }

    private static Unchecked Merge(IEnumerable<Unchecked> ofOneSubject)
    {
        var gravestFirst = ofOneSubject
            .OrderBy(item => item.Partly)
            .ThenBy(item => item.Reason, StringComparer.Ordinal)
            .ThenBy(item => item.Subject, StringComparer.Ordinal)
            .ToList();
        var reasons = gravestFirst.Select(item => item.Reason).Distinct();
        return gravestFirst[0] with { Reason = string.Join("; ", reasons) };
    }
}

using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Semantics;

namespace Floorwalker.Analysis.Rules;

/// <summary>What a rule is given: one file, and the settings that bear on it.</summary>
internal sealed class RuleContext(CheckedFile file, RuleOptions options)
{
    public CheckedFile File { get; } = file;

    public RuleOptions Options { get; } = options;

    /// <summary>The uses that need more than the floor, which two rules share.</summary>
    public IReadOnlyList<Shortfall> Shortfalls => field ??= Semantics.Shortfalls.In(File, evenWithoutFloor: false);

    public Packages Packages => field ??= new Packages(File, Options.Friends);

    public References References => field ??= new References(File);

    public IReadOnlyList<ClassMember> ClassMembers => field ??= [.. ClassMember.In(File)];

    public IReadOnlyList<FinalFault> FinalFaults => field ??= [.. FinalNames.In(File)];

    public IEnumerable<T> Uses<T>()
        where T : Use => File.Uses.OfType<T>();
}

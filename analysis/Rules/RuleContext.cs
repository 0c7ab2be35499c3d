using Floorwalker.Analysis.Semantics;

namespace Floorwalker.Analysis.Rules;

/// <summary>What a rule is given: one file, and the settings that bear on it.</summary>
internal sealed class RuleContext(CheckedFile file, RuleOptions options)
{
    public CheckedFile File { get; } = file;

    public RuleOptions Options { get; } = options;

    /// <summary>What came of holding each API use to its floor.</summary>
    public IReadOnlyDictionary<ApiUse, UseVerdict> Verdicts => field ??= Semantics.FloorViolations.JudgeAll(File);

    /// <summary>The uses that need more than the floor, which two rules share.</summary>
    public IReadOnlyList<FloorViolation> FloorViolations => field ??= Semantics.FloorViolations.In(File, Verdicts);

    public PackageOwnership Packages => field ??= new PackageOwnership(File, Options.Friends);

    public SymbolReferences References => field ??= new SymbolReferences(File);

    public IReadOnlyList<ClassMember> ClassMembers => field ??= [.. ClassMember.In(File)];

    public IReadOnlyList<FinalFault> FinalFaults => field ??= [.. FinalNames.In(File)];
}

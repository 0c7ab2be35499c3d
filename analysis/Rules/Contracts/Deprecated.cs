using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Rules;

/// <summary>
/// Reports a use of what is marked <c>@deprecated</c> or always warns of its deprecation, with its author's message.
/// </summary>
internal sealed class Deprecated(CheckedFile file)
{
    public static readonly Rule Rule = new(
        "deprecated", Severity.Warning, "A use of something marked `@deprecated`, or that warns of its deprecation");

    private readonly ExpectedWarnings _expectedWarnings = new(file);
    private readonly HashSet<Contract> _reportedImports = [];
    private readonly Dictionary<Deprecation, FirstDeprecation?> _firstReleases = [];

    public static IEnumerable<Finding> Check(RuleContext context)
    {
        // A copy of another library is mended by taking a newer copy, and not line by line.
        if (context.File.Path.Split('/').Any(folder => folder.TrimStart('_') is "vendor" or "vendored"))
        {
            return [];
        }

        return new Deprecated(context.File).Check();
    }

    private IEnumerable<Finding> Check()
    {
        foreach (var use in file.Uses)
        {
            if (use is KeywordUse or TestUse or AnnotationUse || file.Newest(use.FlowContext) is not { } context)
            {
                continue;
            }

            foreach (var deprecation in Deprecations.At(use, context))
            {
                if (!IsSpared(use, deprecation.Contract, context.Module))
                {
                    yield return Report(use, deprecation);
                }
            }
        }
    }

    private bool IsSpared(Use use, Contract contract, Module user)
    {
        // The import is the one cause.
        if (use is NameUse && _reportedImports.Contains(contract))
        {
            return true;
        }

        // A test of the warning has to cause it.
        if (_expectedWarnings.Cover(use, contract))
        {
            return true;
        }

        if (contract.Module.Source.IsProject && OwnDeprecations.AreMeant(use, contract, user, file))
        {
            return true;
        }

        // What the project keeps, and tests, only for its own old API needs the library's old one.
        if (contract.IsByBehaviour
            && (OwnDeprecations.IsInDeprecatedCode(use, user) || OwnDeprecations.IsInTestOfOldWays(use, file)))
        {
            return true;
        }

        if (IsProbe(use) || IsDefaultOfGetattr(use) || IsOverrideCallingItsBase(use))
        {
            return true;
        }

        // A fallback for older releases has nothing else to use.
        return !Fallbacks.RunsUnder(contract.Module, use, file);
    }

    /// <summary>A name that is imported in a <c>try</c> and never used only tests whether the library loads.</summary>
    private bool IsProbe(Use use)
    {
        if (use is not MemberUse { Access: Access.Import } import || use.FlowContext.Scope.Function is null)
        {
            return false;
        }

        var isTried = use.FlowContext.Caught.HasFlag(Failures.MissingImport);
        return isTried && !file.Uses.Of<NameUse>().Any(name => ReferenceEquals(name.Value, import.Member));
    }

    /// <summary>In <c>getattr(model, "dump", model.as_dict)</c>, the old method serves only older releases.</summary>
    private bool IsDefaultOfGetattr(Use use) =>
        use is MemberUse { Call: null } read
        && file.Mentions["getattr"].Any(mention =>
            mention is NameUse { Call: { } call } && ReferenceEquals(call.Argument(2), read.Member));

    /// <summary>An override that calls <c>super()</c> keeps the method working for those who still call it.</summary>
    private static bool IsOverrideCallingItsBase(Use use) =>
        use is MemberUse { Member: { Receiver: SuperTerm, Name: var name } }
        && !Ancestry.IsConstructor(name)
        && use.FlowContext.Scope.Function?.Name == name;

    private Finding Report(Use use, Deprecation deprecation)
    {
        var contract = deprecation.Contract;
        if (use is MemberUse { Access: Access.Import })
        {
            _reportedImports.Add(contract);
        }

        if (!_firstReleases.TryGetValue(deprecation, out var first))
        {
            first = contract.Setting is null ? FirstDeprecation.Find(use, contract, file) : null;
            _firstReleases[deprecation] = first;
        }

        var floor = file.Guards.ReachOf(use.FlowContext)?.Floor ?? file.Environments.Floor;
        var tooNew = Replacements.TooNewFor(floor, deprecation);
        var headline = DeprecationWording.Headline(deprecation, first);
        var advice = DeprecationWording.Advice(contract, tooNew);
        return Rule.At(KeywordOf(use, contract) ?? use, deprecation.Symbol, headline, advice) with
        {
            Distribution = ContractWording.Distribution(contract.Module),

            // The author has no good way out until the floor rises.
            Severity = tooNew is null ? Rule.Severity : Severity.Notice,
        };
    }

    private KeywordUse? KeywordOf(Use use, Contract contract)
    {
        if (contract.Parameter is null || use is not CallUse { Call: var call })
        {
            return null;
        }

        var keywords = file.Uses.Of<KeywordUse>().Where(keyword => ReferenceEquals(keyword.Call, call));
        return keywords.FirstOrDefault(keyword => keyword.Keyword == contract.Parameter);
    }
}

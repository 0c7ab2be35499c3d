using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Rules;

/// <summary>The words of one kind of violation: "SUBJECT is STATE (SOURCE), so CONSEQUENCE. ADVICE".</summary>
/// <param name="State">What the symbol is, such as "final".</param>
/// <param name="Consequence">What follows from that.</param>
/// <param name="Advice">The way out, unless the settings name one.</param>
internal sealed record ViolationText(string State, string Consequence, string Advice);

/// <summary>
/// Words the finding for a broken contract: what it says, where it is stated, and what to do instead.
/// </summary>
internal static class ContractWording
{
    public static Finding Violation(this Rule rule, Use use, SymbolContract broken, ViolationText text)
    {
        var symbol = broken.Contract.Setting?.Symbol ?? PublicNames.Of(broken.Symbol);
        return rule.Violation(use, symbol, broken.Contract, text);
    }

    public static Finding Violation(this Rule rule, Use use, string symbol, Contract contract, ViolationText text)
    {
        var api = Wording.Api(PublicNames.Shown(symbol, contract.Module.Environment));
        var headline = $"{api} is {text.State} ({Source(contract)}), so {text.Consequence}.";
        var advice = contract.Setting?.Instead is { } other ? $"Use {Quote.Code(other)} instead." : text.Advice;
        return rule.At(use, symbol, headline, advice) with { Distribution = Distribution(contract.Module) };
    }

    /// <summary>The distribution that a module belongs to; null for the project's own.</summary>
    public static string? Distribution(Module module) => module.Source.Dependency?.Name ?? module.Source.Key;

    /// <summary>Where a contract is stated.</summary>
    public static string Source(Contract contract) =>
        contract.Setting is null ? Source(contract.Module, contract.Line) : "the `markers` setting";

    /// <summary>Where a declaration was read: a Python, a release, or a line of the project.</summary>
    public static string Source(Module module, int line)
    {
        if (module.Source.IsPython)
        {
            return $"Python 3.{module.Environment.Key.Python.Minor}";
        }

        if (module.Source.Release is { } release)
        {
            return Quote.Plain($"{release.Name} {release.Version}");
        }

        var path = Quote.Code(module.Path ?? module.Name);
        return line > 0 ? $"{path} line {line}" : path;
    }
}

using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Rules;

/// <summary>The one shape of a broken promise's finding: what was promised, where, and what to do instead.</summary>
internal static class ContractWording
{
    /// <param name="state">What the symbol is, such as "final".</param>
    /// <param name="consequence">What follows from that, to stand after "so"; null when it goes without saying.</param>
    /// <param name="advice">The way out, unless the settings name one.</param>
    public static Finding Broken(
        this Rule rule, Use use, string symbol, Contract promise, string state, string? consequence, string advice)
    {
        var subject = promise.Part switch
        {
            null => Wording.Api(symbol),
            "overload" => $"This overload of {Wording.Api(symbol)}",
            var accessor => $"The {accessor} of {Wording.Api(symbol)}",
        };
        var headline = $"{subject} is {state} ({Source(promise)}){(consequence is null ? "" : $", so {consequence}")}.";
        var instead = promise.Setting?.Instead is { } other ? $"Use {Quote.Code(other)} instead." : advice;
        return rule.At(use, symbol, headline, instead) with { Distribution = Distribution(promise.Module) };
    }

    public static Finding Broken(
        this Rule rule, Use use, SymbolContract promised, string state, string? consequence, string advice) =>
        rule.Broken(use, NameOf(promised), promised.Promise, state, consequence, advice);

    public static string? Distribution(Module module) => module.Source.Dependency?.Name ?? module.Source.Key;

    public static string Source(Module module, int line) => module.Source switch
    {
        { IsPython: true } => $"Python 3.{module.Environment.Selection.Python.Minor}",
        { Release: { } release } => Quote.Plain($"{release.Name} {release.Version}"),
        _ => Quote.Code(module.Path ?? module.Name) + (line > 0 ? $" line {line}" : ""),
    };

    private static string Source(Contract promise) =>
        promise.Setting is null ? Source(promise.Module, promise.Line) : "the `markers` setting";

    private static string NameOf(SymbolContract promised) =>
        promised.Promise.Setting?.Symbol ?? PublicNames.Of(promised.Symbol);
}

using System.Text.RegularExpressions;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Rules;

/// <summary>Words the finding for a deprecation: what is deprecated, since when, and what its author says.</summary>
internal static partial class DeprecationWording
{
    public static string Headline(Deprecation deprecation, FirstDeprecation? first) =>
        $"{Subject(deprecation)} is deprecated {Origin(deprecation.Contract, first)}.";

    /// <param name="tooNew">The replacement that the message names, when the floor lacks it.</param>
    public static string Advice(Contract contract, string? tooNew)
    {
        var wayOut = WayOut(contract);
        return tooNew is null ? wayOut : $"{wayOut} The floor lacks {Quote.Code(tooNew)}, so this can wait.";
    }

    private static string WayOut(Contract contract)
    {
        if (contract.Setting?.Instead is { } configured)
        {
            return $"Use {Quote.Code(configured)} instead.";
        }

        if (contract.Text is { Length: > 0 } message)
        {
            return $"Its author says: \"{Quote.Plain(WithoutMarkup(message))}\"";
        }

        if (contract.Replacement is { } other)
        {
            return $"Use {Quote.Code(other.Replace("`", "", StringComparison.Ordinal))} instead.";
        }

        var isByPosition = contract.Part == ContractPart.PositionalArguments;
        return isByPosition ? "Pass the later ones by keyword." : "Replace it before it is removed.";
    }

    /// <summary>Libraries put the same sentence in their docs, as in <c>Use :meth:`.Row._tuple`</c>.</summary>
    private static string WithoutMarkup(string message) =>
        Role().Replace(message, "`").Replace("``", "`", StringComparison.Ordinal);

    private static string Subject(Deprecation deprecation)
    {
        var contract = deprecation.Contract;
        var name = PublicNames.Shown(deprecation.Symbol, contract.Module.Environment).Split('(')[0];
        var lastDot = name.LastIndexOf('.');
        var owner = Wording.Api(name[..Math.Max(lastDot, 0)]);
        var api = Wording.Api(name);
        return (contract.Part, name[(lastDot + 1)..]) switch
        {
            (ContractPart.Overload, _) => $"This overload of {api}",
            (ContractPart.Setter, _) => $"The setter of {api}",
            (ContractPart.Deleter, _) => $"The deleter of {api}",
            (ContractPart.Argument, _) => $"This {Quote.Code(contract.Parameter!)} argument of {api}",
            (ContractPart.PositionalArguments, _) => $"Passing these arguments of {api} by position",
            (_, "__init__" or "__new__") => $"Constructing {owner}",
            (_, "__init_subclass__") => $"Subclassing {owner}",
            _ => api,
        };
    }

    private static string Origin(Contract contract, FirstDeprecation? first)
    {
        if (first is null)
        {
            return $"({ContractWording.Source(contract)})";
        }

        if (contract.Module.Source.Release is { } release)
        {
            var since = Quote.Plain($"since {release.Name} {first.Version}");
            return first.IsOldest ? $"{since} or earlier" : since;
        }

        // The facts about Python reach back only so far, and their messages often reach further.
        if (PythonRelease().Match(contract.Text ?? "") is { Success: true } stated)
        {
            return $"since Python {stated.Groups[1].Value}";
        }

        return first.IsOldest ? "in every Python that the project allows" : $"since Python {first.Version}";
    }

    [GeneratedRegex(@"(:py)?:[a-z]+:`~?((_[a-z]+)?\.)?")]
    private static partial Regex Role();

    [GeneratedRegex(@"[Dd]eprecated (?:since|in|as of) (?:Python )?(\d\.\d+)")]
    private static partial Regex PythonRelease();
}

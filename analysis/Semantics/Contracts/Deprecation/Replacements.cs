using System.Text.RegularExpressions;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Finds the replacement that a deprecation's message names, to see whether the floor has it.</summary>
internal static partial class Replacements
{
    /// <summary>
    /// The replacement, as the message spells it, when the newest release has it and the floor does not.
    /// </summary>
    public static string? TooNewFor(PythonEnvironment floor, Deprecation deprecation)
    {
        var module = deprecation.Contract.Module;
        if (!HasPromisedFloor(module, floor))
        {
            return null;
        }

        var contract = deprecation.Contract;
        var text = contract.Replacement is null ? contract.Text : $"Use {contract.Replacement}";
        foreach (Match mention in Recommendation().Matches(text ?? ""))
        {
            var name = mention.Groups["name"].Value;
            if (Meanings(name, deprecation).FirstOrDefault(Exists) is { } meaning)
            {
                return DottedNames.Find(meaning, floor).IsAbsent ? name : null;
            }
        }

        return null;

        bool Exists(string dotted) => DottedNames.Find(dotted, module.Environment).IsPresent;
    }

    /// <summary>Without a bound the floor is the first release ever, which nobody has promised to support.</summary>
    private static bool HasPromisedFloor(Module module, PythonEnvironment floor) =>
        module.Source.Dependency is { } dependency
            ? floor.RangeOf(dependency).Resolved?.Promise is not null
            : module.Source.IsPython && floor.Environments.Project.Python is not null;

    /// <summary>A name may be a keyword of the same call, or stand in any class or package around the API.</summary>
    private static IEnumerable<string> Meanings(string name, Deprecation deprecation)
    {
        var api = deprecation.Symbol.Split('(')[0];
        if (deprecation.Contract.Part is ContractPart.Argument or ContractPart.Overload)
        {
            yield return $"{api}({name}=)";
        }

        var parts = api.Split('.');
        for (var count = parts.Length - 1; count > 0; count--)
        {
            yield return $"{string.Join('.', parts[..count])}.{name}";
        }

        // Any other first name could be taken for a distribution, and looked up.
        var first = name.Split('.')[0];
        if (first != name && (first == parts[0] || StandardLibrary.Has(first)))
        {
            yield return name;
        }

        // "Use cmap.with_extremes()" names a method of the same class, on a variable.
        if (name.Split('.') is [_, var method] && parts.Length > 2)
        {
            yield return $"{string.Join('.', parts[..^1])}.{method}";
        }
    }

    /// <summary>Matches "use `onexc`", "in favor of Session.get()" and "Use the :meth:`.copy` method".</summary>
    [GeneratedRegex(
        """
        \b(use|using|call|prefer|in\s+favou?r\s+of|(replaced|superseded)\s+(by|with)|(renamed|moved|switch)\s+to)
        (\s+(the|a|new|method|function|class|keyword|argument|parameter))*
        \s+(:\w+:)?[`'"~.]*(?<name>[a-z_]\w*(\.[a-z_]\w*)*)
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Recommendation();
}

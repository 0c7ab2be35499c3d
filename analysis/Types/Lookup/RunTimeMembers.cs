using System.Text;
using System.Text.RegularExpressions;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Types;

/// <summary>
/// Whether a member that one release writes out may be, in another, among those that a class gains as it runs.
/// </summary>
internal static partial class RunTimeMembers
{
    /// <param name="declared">The look-up in the release that writes it out.</param>
    /// <param name="absent">The look-up in the release that does not.</param>
    /// <param name="isCalled">The use calls it.</param>
    public static bool MayInclude(Lookup declared, Lookup absent, bool isCalled)
    {
        if (!absent.MayBeData)
        {
            return false;
        }

        // Had the later release only written out what it used to generate, it would generate no longer.
        if (absent.MayBeGenerated)
        {
            return !declared.Symbols.All(IsBesideGenerated) || IsQuoted(declared, absent);
        }

        // Data that is served or set by name is not called like a method.
        if (isCalled || declared.Symbols.All(IsMethod))
        {
            return false;
        }

        // A column may well be named like a later property; what a constructor's caller sets seldom is.
        return !declared.Symbols.All(IsFunction)
            || absent.Classes.Any(ClassGetattr.IsDefinedBy)
            || IsQuoted(declared, absent);
    }

    private static bool IsFunction(Symbol symbol) => symbol.Declaration.Value is FunctionTerm;

    private static bool IsMethod(Symbol symbol) =>
        symbol.Declaration.Value is FunctionTerm method
        && Decoration.Of(method.Function, symbol.Module.Context, isBare: true).Kind != MethodKind.Property;

    private static bool IsBesideGenerated(Symbol symbol)
    {
        var type = symbol.Receiver?.ReceiverClass;
        return IsFunction(symbol)
            && type is not null
            && DynamicMembers.Of(type, onClass: false, symbol.Name) != Openness.Closed;
    }

    /// <summary>Whether the module of a class that gains members spells the name as a string.</summary>
    private static bool IsQuoted(Lookup declared, Lookup absent)
    {
        var name = declared.Symbols[0].Name;
        var gaining = absent.Classes.Where(type => DynamicMembers.GainsMembers(type, name));
        return gaining.Select(type => type.Module).Distinct().Any(module => Quotes(module, name));
    }

    private static bool Quotes(Module module, string name)
    {
        try
        {
            var source = module.Source.Files!.Read(module.Path!) ?? [];
            return Lists(source, $"\"{name}\"") || Lists(source, $"'{name}'");
        }
        catch (UnreadableException)
        {
            return true;
        }
    }

    /// <summary>Whether a string stands anywhere but in a question, such as <c>hasattr(self, "sum")</c>.</summary>
    private static bool Lists(ReadOnlySpan<byte> source, string quoted)
    {
        var text = Encoding.UTF8.GetBytes(quoted);
        for (var start = source.IndexOf(text); start >= 0; start = source.IndexOf(text))
        {
            var before = source[..start];
            var line = Encoding.UTF8.GetString(before[(before.LastIndexOf((byte)'\n') + 1)..]);
            if (!EndOfQuestion().IsMatch(line))
            {
                return true;
            }

            source = source[(start + text.Length)..];
        }

        return false;
    }

    [GeneratedRegex(@"(\b(hasattr|getattr)\([\w.]+,|[=!]=)\s*$", RegexOptions.RightToLeft)]
    private static partial Regex EndOfQuestion();
}

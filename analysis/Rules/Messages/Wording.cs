using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Rules;

/// <summary>The phrases that several rules share.</summary>
internal static class Wording
{
    /// <summary>A symbol as a sentence names it. A member goes without its module: <c>Context.invoke</c>.</summary>
    public static string Api(string symbol)
    {
        var parts = symbol.Split('.');
        var fromClass = parts.SkipWhile(part => !IsClassName(part)).ToList();
        var isSubscript = symbol.EndsWith("...]", StringComparison.Ordinal);
        var isMember = fromClass.Count > 1 && !isSubscript;
        return Quote.Code(isMember ? string.Join('.', fromClass) : symbol);
    }

    public static string Distribution(string name) => name == ModuleSource.PythonKey ? "Python" : Quote.Plain(name);

    public static string Noun(Use use) => use switch
    {
        ModuleUse or MemberUse { Access: Access.Import } => "import",
        MemberUse { Call: not null } or NameUse { Call: not null } or KeywordUse or CallUse => "call",
        FunctionUse => "definition",
        _ => "use",
    };

    private static bool IsClassName(string name) => name.TrimStart('_') is [>= 'A' and <= 'Z', ..];
}

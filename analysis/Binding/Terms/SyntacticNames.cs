using System.Text.RegularExpressions;
using Floorwalker.Analysis.Frameworks;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Binding;

/// <summary>The names by which code refers to things, for what can be told without resolving them.</summary>
internal static partial class SyntacticNames
{
    /// <summary>The last name of a reference: <c>skip</c> for <c>pytest.skip</c>, however it was imported.</summary>
    public static string? Last(Term term) => term switch
    {
        GlobalTerm global => global.Name,
        MemberTerm member => member.Name,
        ModuleTerm module => module.Name[(module.Name.LastIndexOf('.') + 1)..],
        FunctionTerm function => function.Function.Name,
        ClassTerm type => type.Class.Name,
        ParameterTerm parameter => parameter.Parameter.Name,
        _ => null,
    };

    public static string? Dotted(Expression expression) => expression switch
    {
        NameExpression name => name.Name,
        AttributeExpression attribute when Dotted(attribute.Receiver) is { } start => $"{start}.{attribute.Name.Text}",
        _ => null,
    };

    public static string? Text(Term? term) => term is LiteralTerm { Kind: LiteralKind.String } text ? text.Value : null;

    /// <summary>Whether a term is a call that imports the module which its first argument names.</summary>
    public static bool IsImport(Term term) =>
        term is CallTerm call && HasRole(call, FunctionRole.ImportsModule);

    /// <summary>Whether a function, or the function that a call calls, is a known one with a role.</summary>
    public static bool HasRole(Term callOrCallee, FunctionRole role)
    {
        var callee = Term.Uncalled(callOrCallee);
        return KnownFunctions.MayInclude(Last(callee))
            && KnownFunctions.Has(ImportedNames.Of(callee, term => term), role);
    }

    public static bool IsDunder(string name) => name is ['_', '_', _, .., '_', '_'];

    public static bool IsPrivate(string name) => name.StartsWith('_') && !IsDunder(name);

    /// <summary>Whether a test is <c>__name__ == "__main__"</c>, which no import passes.</summary>
    public static bool IsMainTest(Term test) => test is OperationTerm
    {
        Operator: "==", Operands: [GlobalTerm { Name: "__name__" }, LiteralTerm { Value: "__main__" }],
    };

    /// <summary>Whether a name is like <c>api_version</c>, <c>NUMPY_GTE_2</c> or <c>PY311</c>.</summary>
    public static bool IsVersionName(string? name) => name is not null && VersionName().IsMatch(name);

    [GeneratedRegex(@"(?i)version|(^|_)(ver|gte?|lte?|ge|le)(_|\d|$)|^py_?\d|\d_?(plus|or_later|or_newer)")]
    private static partial Regex VersionName();
}

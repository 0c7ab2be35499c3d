using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>The ways in which code asks for the version of Python or of a distribution.</summary>
internal static class VersionSources
{
    public static VersionExpression? Of(TermInContext placed) => placed.Term switch
    {
        MemberTerm member when member.Name.Contains("version", StringComparison.OrdinalIgnoreCase) =>
            Attribute(member, placed),
        CallTerm { Callee: GlobalTerm { Name: "getattr" }, Arguments: [var holder, var name, ..] }
            when SyntacticNames.Text(name.Value) is { } text
                && Of(placed with { Term = new MemberTerm(holder.Value, text) }) is { } version => version,
        IndexTerm { Index: LiteralTerm { Value: "Version" or "version" }, Receiver: CallTerm call }
            when SyntacticNames.Last(call.Callee) == "metadata" => Installed(call.Argument(0), placed.Context),
        CallTerm call => Call(call, placed.Context),
        _ => null,
    };

    private static VersionExpression? Attribute(MemberTerm member, TermInContext placed)
    {
        if (placed.Context.Evaluate(member.Receiver).WithoutNone is not Module { Source.Key: { } key } module)
        {
            return null;
        }

        if (module.Source.IsPython)
        {
            return (module.Name, member.Name) switch
            {
                ("sys", "version_info") => new(key, version => Tuple(version, 5)),
                ("sys", "version") => new(key, version => version.Text),
                ("sys", "hexversion") => new(key, version => HexVersion(version)),
                _ => null,
            };
        }

        var name = member.Name.Trim('_').ToUpperInvariant();
        if (name is not ("VERSION" or "VERSION_INFO" or "VERSION_TUPLE" or "VERSIONINFO" or "VERSION_STRING")
            || placed.Value is Module)
        {
            return null;
        }

        var declared = placed.Value as InstanceValue;
        var isText = declared?.Class.FullName == "builtins.str"
            || declared?.Class.Inherits("builtins.tuple") != true && member.Name is "__version__" or "version";
        return isText ? new(key, version => version.Text) : new(key, version => Tuple(version, declared?.Length ?? 3));
    }

    private static VersionExpression? Call(CallTerm call, EvaluationContext context)
    {
        var name = SyntacticNames.Last(call.Callee);
        if (name?.Contains("version", StringComparison.Ordinal) != true
            && name is not ("get_distribution" or "distribution"))
        {
            return null;
        }

        var callee = context.Evaluate(call.Callee);
        if (call.Arguments is [var only] && name is "version" or "get_version" or "get_distribution" or "distribution"
            && callee is not FunctionValue { Module.Source.IsProject: true })
        {
            return Installed(only.Value, context);
        }

        if (callee is not FunctionValue { Module.Source.Key: { } key } || !call.Arguments.IsEmpty)
        {
            return null;
        }

        return name switch
        {
            "python_version" or "get_version" => new(key, version => version.Text),
            "python_version_tuple" => new(key, version => version.Text.Split('.').ToArray<object>()),
            "get_complete_version" => new(key, version => Tuple(version, 5)),
            _ => null,
        };
    }

    private static VersionExpression? Installed(Term? name, EvaluationContext context) =>
        StringSet.Of(name ?? Term.Unknown, context).Only is { } distribution
            ? new(PackageName.Normalize(distribution), version => version.Text)
            : null;

    private static double HexVersion(ReleaseVersion version) =>
        (version.Number(0) << 24) | (version.Number(1) << 16) | (version.Number(2) << 8) | 0xF0;

    private static object[] Tuple(ReleaseVersion version, int length) =>
        length <= 3 ? VersionExpression.Numbers(version, length) : [.. VersionExpression.Numbers(version, 3), "final", 0d];
}

using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>The ways in which code asks for the version of Python or of a distribution.</summary>
internal static class VersionSources
{
    /// <summary><c>(4, 2, 1)</c></summary>
    private const int ShortTuple = 3;

    /// <summary><c>(4, 2, 1, "final", 0)</c></summary>
    private const int LongTuple = 5;

    /// <summary>The version that a term reads; null when it reads none.</summary>
    public static ConstantExpression? Of(TermInContext term) => term.Term switch
    {
        MemberTerm member => OfAttribute(member, term.Context),
        CallTerm { Callee: GlobalTerm { Name: "getattr" }, Arguments: [var holder, var name, ..] } =>
            OfGetattr(holder.Value, name.Value, term.Context),
        IndexTerm { Index: LiteralTerm { Value: "Version" or "version" }, Receiver: CallTerm call }
            when SyntacticNames.Last(call.Callee) == "metadata" => OfInstalled(call.Argument(0), term.Context),
        CallTerm call => OfCall(call, term.Context),
        _ => null,
    };

    /// <summary><c>getattr(pytest, "version_tuple", (6,))</c></summary>
    private static ConstantExpression? OfGetattr(Term holder, Term name, EvaluationContext context) =>
        SyntacticNames.Text(name) is { } text ? OfAttribute(new MemberTerm(holder, text), context) : null;

    /// <summary><c>click.__version__</c>, <c>django.VERSION</c> or <c>sys.version_info</c>.</summary>
    private static ConstantExpression? OfAttribute(MemberTerm member, EvaluationContext context)
    {
        if (!member.Name.Contains("version", StringComparison.OrdinalIgnoreCase)
            || context.Evaluate(member.Receiver).WithoutNone is not Module { Source.Key: { } key } module)
        {
            return null;
        }

        if (module.Source.IsPython)
        {
            return module.Name == "sys" ? OfSys(member.Name) : null;
        }

        var name = member.Name.Trim('_').ToUpperInvariant();
        if (name is not ("VERSION" or "VERSION_INFO" or "VERSION_TUPLE" or "VERSIONINFO" or "VERSION_STRING")
            || context.Evaluate(member) is Module)
        {
            return null;
        }

        var declared = context.Evaluate(member) as InstanceValue;
        return IsText(member.Name, declared?.Class) ? AsText(key) : AsTuple(key, declared?.Length ?? ShortTuple);
    }

    /// <summary>Whether a version attribute is a string: by its type where that is known, else by its name.</summary>
    private static bool IsText(string name, ClassValue? type)
    {
        if (type?.FullName == "builtins.str")
        {
            return true;
        }

        return type?.Inherits("builtins.tuple") != true && name is "__version__" or "version";
    }

    private static ConstantExpression? OfSys(string name) => name switch
    {
        "version_info" => AsTuple(ModuleSource.PythonKey, LongTuple),
        "version" => AsText(ModuleSource.PythonKey),
        "hexversion" => new ConstantExpression(ModuleSource.PythonKey, HexVersion),
        _ => null,
    };

    /// <summary><c>version("click")</c>, <c>django.get_version()</c> or <c>platform.python_version()</c>.</summary>
    private static ConstantExpression? OfCall(CallTerm call, EvaluationContext context)
    {
        var name = SyntacticNames.Last(call.Callee);
        if (call.Arguments is [var only] && name is "version" or "get_version" or "get_distribution" or "distribution")
        {
            var isOwnHelper = FunctionConditions.ProjectCallee(call, context) is not null;
            return isOwnHelper ? null : OfInstalled(only.Value, context);
        }

        if (!call.Arguments.IsEmpty
            || name?.Contains("version", StringComparison.Ordinal) != true
            || context.Evaluate(call.Callee) is not FunctionValue { Module.Source.Key: { } key })
        {
            return null;
        }

        return name switch
        {
            "python_version" or "get_version" => AsText(key),
            "python_version_tuple" => new(key, version => SequenceConstant.OfTexts(version.Text.Split('.'))),
            "get_complete_version" => AsTuple(key, LongTuple),
            _ => null,
        };
    }

    private static ConstantExpression? OfInstalled(Term? distribution, EvaluationContext context)
    {
        var name = StringSet.Of(distribution ?? Term.Unknown, context).Only;
        return name is null ? null : AsText(PackageName.Normalize(name));
    }

    private static ConstantExpression AsText(string key) => new(key, version => new TextConstant(version.Text));

    private static ConstantExpression AsTuple(string key, int length) => new(key, version =>
    {
        var numbers = SequenceConstant.OfNumbers(version, Math.Min(length, ShortTuple));
        if (length <= ShortTuple)
        {
            return numbers;
        }

        return new SequenceConstant([.. numbers.Items, new TextConstant("final"), new NumberConstant(0)]);
    });

    /// <summary>One byte for each number, and <c>0xF0</c> for a final release.</summary>
    private static NumberConstant HexVersion(ReleaseVersion version) =>
        new((version.Number(0) << 24) | (version.Number(1) << 16) | (version.Number(2) << 8) | 0xF0);
}

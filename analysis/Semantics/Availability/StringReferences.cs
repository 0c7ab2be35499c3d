using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Frameworks;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// The modules and attributes that a call names in a string: <c>getattr(os, "name")</c>,
/// <c>import_module("a.b")</c> and <c>mock.patch("a.b.C")</c>.
/// </summary>
internal sealed class StringReferences(CallUse use, CheckedFile file)
{
    /// <summary>No real import path has more parts.</summary>
    private const int LongestPath = 16;

    private readonly CallTerm _call = use.Call;

    private EvaluationContext Context => file.In(file.Environments.Floor);

    public static IEnumerable<ApiUse> Of(CallUse use, CheckedFile file)
    {
        var isOfInterest = use.Call.Arguments.Take(2).Any(argument => argument.Value is LiteralTerm);
        return isOfInterest ? new StringReferences(use, file).Find() : [];
    }

    private IEnumerable<ApiUse> Find()
    {
        if (_call is { Callee: GlobalTerm { Name: "getattr" }, Arguments.Length: 2 })
        {
            return OfAttribute(use.FlowContext);
        }

        if (HasRole(FunctionRole.ImportsModule))
        {
            return OfImport();
        }

        var isPatch = HasRole(FunctionRole.ReplacesAttribute) || HasRole(FunctionRole.PatchesAttribute);
        if (!isPatch || MayCreateTarget())
        {
            return [];
        }

        var place = PlaceOfPatch();
        return Parts(_call.Argument(0)) is { } path ? OfPath(path, place) : OfAttribute(place);
    }

    private bool HasRole(FunctionRole role) => KnownCalls.Has(_call, Context, role);

    private bool MayCreateTarget() => _call.Arguments.Any(
        argument => argument.Keyword is "create" or "raising" || argument.Kind == ArgumentKind.DoubleStar);

    private IEnumerable<ApiUse> OfAttribute(FlowContext place)
    {
        if (_call.Argument(0) is not { } holder || SyntacticNames.Text(_call.Argument(1)) is not { } name)
        {
            return [];
        }

        return [Access(new MemberTerm(holder, name), place)];
    }

    private IEnumerable<ApiUse> OfImport()
    {
        var parts = Parts(_call.Argument(0)) ?? [];
        for (var count = 1; count <= parts.Length; count++)
        {
            var module = new ModuleTerm(0, string.Join('.', parts[..count]));
            yield return new ModuleImport(new ModuleUse(use.Span, use.FlowContext, module), module);
        }
    }

    private IEnumerable<ApiUse> OfPath(string[] path, FlowContext place)
    {
        Term holder = new ModuleTerm(0, path[0]);
        foreach (var name in path.Skip(1).TakeWhile(name => !IsBuiltin(name)))
        {
            var member = new MemberTerm(holder, name);
            yield return Access(member, place);
            holder = member;
        }
    }

    /// <summary><c>patch("module.open")</c> works on any module, whether or not it binds the name.</summary>
    private bool IsBuiltin(string name) =>
        Context.Environment.Importer.Standard("builtins")?.Summary?.Names.ContainsKey(name) == true;

    private MemberAccess Access(MemberTerm member, FlowContext place) =>
        new(new MemberUse(use.Span, place, member, Binding.Access.Read), file);

    /// <summary>A decorator's patch is applied when the test runs, so the test's skip marks guard it.</summary>
    private FlowContext PlaceOfPatch()
    {
        var scope = file.ByTerm.DecoratedBy[_call].FirstOrDefault() switch
        {
            FunctionUse function => new Scope(function.FlowContext, function: function.Function),
            ClassUse type => new Scope(type.FlowContext, type.Class),
            _ => null,
        };
        return scope is null ? use.FlowContext : new FlowContext(scope, Term.True);
    }

    /// <summary>The parts of an absolute dotted name; null for any other argument.</summary>
    private static string[]? Parts(Term? argument)
    {
        var parts = SyntacticNames.Text(argument)?.Split('.');
        return parts is { Length: <= LongestPath } && parts.All(IsIdentifier) ? parts : null;
    }

    private static bool IsIdentifier(string part) =>
        part.Length > 0 && part.All(letter => char.IsLetterOrDigit(letter) || letter == '_');
}

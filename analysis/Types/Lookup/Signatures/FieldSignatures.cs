using System.Collections.Immutable;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Types;

/// <summary>The constructor that Python writes for a <c>@dataclass</c> or a <c>NamedTuple</c>.</summary>
internal static class FieldSignatures
{
    /// <summary>Its parameters; null for any other class, and where an option changes them.</summary>
    public static ImmutableArray<ParameterDeclaration>? Of(ClassValue type)
    {
        var parameters = new OrderedDictionary<string, ParameterDeclaration>();
        foreach (var owner in type.Lineage.Reverse().Where(Constructors.HasFields))
        {
            if (!IsPlain(owner))
            {
                return null;
            }

            var annotated = owner.Declaration.Members.Values.Where(member => member.Annotation is not null);
            foreach (var member in annotated.OrderBy(member => member.Line))
            {
                var form = FormOf(member.Annotation!);
                if (form == "ClassVar")
                {
                    continue;
                }

                if (form == "KW_ONLY" || Parameter(member) is not { } parameter)
                {
                    return null;
                }

                parameters[member.Name] = parameter;
            }
        }

        return Constructors.HasFields(type) ? [.. parameters.Values] : null;
    }

    private static bool IsPlain(ClassValue type) =>
        type.Module.Summary?.IsStub == false
        && !type.Declaration.Members.ContainsKey("__init__")
        && type.Declaration.Decorators.All(decorator => IsPlainDecorator(decorator, type.Module.Context));

    private static bool IsPlainDecorator(Term decorator, EvaluationContext context) =>
        Decoration.IsPythons(context.Evaluate(Term.Uncalled(decorator)))
        && !(decorator is CallTerm call && ChangesParameters(call));

    private static bool ChangesParameters(CallTerm call) => call.Arguments.Any(
        argument => argument.Keyword is "init" or "kw_only" || argument.Kind == ArgumentKind.DoubleStar);

    /// <summary><c>ClassVar</c> for <c>typing.ClassVar[int]</c>.</summary>
    private static string? FormOf(Term annotation) =>
        SyntacticNames.Last(annotation is IndexTerm generic ? generic.Receiver : annotation);

    private static ParameterDeclaration? Parameter(Declaration member)
    {
        var assigned = member.Value is TypedTerm typed ? typed.Assigned : member.Value;
        if (assigned is ChoiceTerm)
        {
            return null;
        }

        if (assigned is CallTerm call && SyntacticNames.Last(call.Callee) == "field")
        {
            if (ChangesParameters(call))
            {
                return null;
            }

            assigned = call.KeywordArgument("default") ?? call.KeywordArgument("default_factory");
        }

        var fallback = ReferenceEquals(assigned, Term.Unbound) ? null : assigned;
        return new ParameterDeclaration(member.Name, ParameterKind.Ordinary, member.Annotation, fallback);
    }
}

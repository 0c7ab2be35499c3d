using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Types;

/// <summary>The keywords that calling a class takes: those of its own methods, or of its declared fields.</summary>
internal static class Constructors
{
    /// <summary>Its <c>__new__</c> and <c>__init__</c>, bound, where it has ones other than <c>object</c>'s.</summary>
    public static IEnumerable<Value> Of(ClassValue type) => ((string[])["__new__", "__init__"])
        .Select(name => ClassLookup.Declared(type, name)?.Value).OfType<Value>();

    public static Lookup Keyword(ClassValue type, string keyword, Func<Value, Lookup> inMethod)
    {
        if (type.Metaclasses.Any(MayInterceptCall) || type.Lineage.Any(ReplacesInitialiser))
        {
            return Lookup.Unknown;
        }

        var initialiser = Initialiser(type, type.Mro, keyword, inMethod);
        var maker = ClassLookup.Declared(type, "__new__") is { } symbol ? inMethod(symbol.Value) : null;
        return (initialiser, maker) switch
        {
            (null, null) => Missing(type),
            (null, _) or (_, { IsPresent: true }) => maker!,

            // Python hands the arguments to both, so one that refuses settles it.
            _ => initialiser with { Searched = [.. Missing(type).Searched.Union(initialiser.Searched)] },
        };
    }

    /// <summary>
    /// The answer of the first class in an order that has an <c>__init__</c>; null when only <c>object</c> has.
    /// </summary>
    public static Lookup? Initialiser(
        ClassValue type, IEnumerable<ClassValue?> order, string keyword, Func<Value, Lookup> inMethod)
    {
        foreach (var owner in order.TakeWhile(owner => owner?.IsObject != true))
        {
            if (owner is null)
            {
                return Lookup.Unknown;
            }

            var declared = owner.Declaration.Members.GetValueOrDefault("__init__");
            var field = HasFields(owner) ? Field(owner, keyword) : null;
            if (field is not null && (field.IsPresent || declared is null))
            {
                return field;
            }

            if (declared is not null)
            {
                return inMethod(new Symbol(declared, owner.Module, owner, type.Instance).Value);
            }

            if (!DynamicMembers.KeepsConstructor(owner))
            {
                return Lookup.Unknown;
            }
        }

        return null;
    }

    /// <summary>Whether its annotated names are the parameters of an <c>__init__</c> that is written for it.</summary>
    public static bool HasFields(ClassValue type) => type.HasBase("typing.NamedTuple")
        || type.Declaration.Decorators.Any(decorator => MakesFields(decorator, type.Module.Context));

    public static bool MakesFields(Term decorator, EvaluationContext context)
    {
        var callee = decorator is CallTerm call ? call.Callee : decorator;
        return context.Evaluate(callee).Alternatives.Any(IsFieldMaker) || SyntacticNames.Last(callee) == "frozen";
    }

    private static bool IsFieldMaker(Value decorator) =>
        decorator.FullName is "dataclasses.dataclass" or "pydantic.dataclasses.dataclass"
        || decorator.FullName?.Split('.') is
            ["attr" or "attrs", .., "s" or "attrs" or "define" or "mutable" or "frozen" or "dataclass"]
        || decorator is FunctionValue function && IsDataclassTransform(function);

    private static bool IsDataclassTransform(FunctionValue function) => function.Definitions
        .SelectMany(definition => definition.Decorators)
        .Any(mark => mark is CallTerm made
            && function.Context.Evaluate(made.Callee).FullName == "typing.dataclass_transform");

    private static bool MayInterceptCall(ClassValue? metaclass) =>
        metaclass is null
        || metaclass.Mro.Contains(null)
        || ClassLookup.Declared(metaclass, "__call__") is { Owner.FullName: not "builtins.type" };

    private static bool ReplacesInitialiser(ClassValue type) =>
        type.Declaration.Writes.Any(write => SyntacticNames.Text(write.Key) == "__init__");

    private static Lookup Field(ClassValue type, string keyword)
    {
        foreach (var owner in type.Lineage.Where(ancestor => !ancestor.Module.Source.IsPython || HasFields(ancestor)))
        {
            // attrs strips the underscore of a private field, and lets a field name its own keyword.
            var members = owner.Declaration.Members;
            var field = members.GetValueOrDefault(keyword) ?? members.GetValueOrDefault("_" + keyword);
            if (field is { Value: not (FunctionTerm or ClassTerm) })
            {
                return Lookup.Of(new Symbol(field, owner.Module, owner, type.Instance));
            }

            if (members.Values.Any(member => MayHaveAlias(member, keyword)))
            {
                return Lookup.Unknown;
            }
        }

        return type.Mro.Contains(null) ? Lookup.Unknown : Missing(type);
    }

    private static bool MayHaveAlias(Declaration field, string keyword)
    {
        var assigned = field.Value is TypedTerm typed ? typed.Assigned : field.Value;
        var alias = (assigned as CallTerm)?.Argument(-1, "alias");
        if (alias is null or LiteralTerm { Kind: LiteralKind.None })
        {
            return false;
        }

        return SyntacticNames.Text(alias) is not { } spelt || spelt == keyword;
    }

    private static Lookup Missing(ClassValue type) => Lookup.Missing(
        [.. type.Lineage.Where(ancestor => !ancestor.IsObject).Select(ancestor => ancestor.Module.Source).Distinct()]);
}

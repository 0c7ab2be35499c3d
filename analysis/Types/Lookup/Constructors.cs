using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Types;

/// <summary>The keywords that calling a class takes: those of its own methods, or of its declared fields.</summary>
internal static class Constructors
{
    private static readonly string[] MethodNames = ["__new__", "__init__"];

    /// <summary>Its <c>__new__</c> and <c>__init__</c>, bound, where it has ones other than <c>object</c>'s.</summary>
    public static IEnumerable<Value> Of(ClassValue type) =>
        MethodNames.Select(name => ClassLookup.Declared(type, name)?.Value).OfType<Value>();

    /// <summary>Whether a metaclass or an assignment may put other code in the place of its constructor.</summary>
    public static bool MayBeReplaced(ClassValue type) =>
        type.Metaclasses.Any(MayInterceptCall) || type.Lineage.Any(ReplacesInitialiser);

    /// <param name="inMethod">Seeks the keyword in one bound method.</param>
    public static Lookup Keyword(ClassValue type, string keyword, Func<Value, Lookup> inMethod)
    {
        if (MayBeReplaced(type))
        {
            return Lookup.UnknownBecause(UnknownReason.ChangedByDecorator);
        }

        var inInit = Initialiser(type, type.Mro, keyword, inMethod);
        var inNew = ClassLookup.Declared(type, "__new__") is { } method ? inMethod(method.Value) : null;
        if (inNew is { IsPresent: true })
        {
            return inNew;
        }

        if (inInit is null)
        {
            return inNew ?? Missing(type);
        }

        // Python hands the arguments to both, so one that refuses settles it.
        return inInit with { Searched = [.. Missing(type).Searched.Union(inInit.Searched)] };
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
                return Lookup.UnknownBecause(UnknownReason.UnresolvedBase);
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
                return Lookup.UnknownBecause(UnknownReason.ChangedByDecorator);
            }
        }

        return null;
    }

    /// <summary>Whether its annotated names are the parameters of an <c>__init__</c> that is written for it.</summary>
    public static bool HasFields(ClassValue type) =>
        type.HasBase("typing.NamedTuple")
        || type.Declaration.Decorators.Any(decorator => MakesFields(decorator, type.Module.Context));

    /// <summary>Whether a decorator is <c>@dataclass</c>, one of attrs, or a <c>dataclass_transform</c>.</summary>
    public static bool MakesFields(Term decorator, EvaluationContext context)
    {
        var callee = Term.Uncalled(decorator);
        return context.Evaluate(callee).Alternatives.Any(IsFieldMaker) || SyntacticNames.Last(callee) == "frozen";
    }

    private static bool IsFieldMaker(Value decorator)
    {
        if (decorator.FullName is "dataclasses.dataclass" or "pydantic.dataclasses.dataclass")
        {
            return true;
        }

        if (decorator.FullName?.Split('.') is ["attr" or "attrs", .., var name]
            && name is "s" or "attrs" or "define" or "mutable" or "frozen" or "dataclass")
        {
            return true;
        }

        return decorator is FunctionValue function && IsDataclassTransform(function);
    }

    private static bool IsDataclassTransform(FunctionValue function) =>
        function.Definitions
            .SelectMany(definition => definition.Decorators)
            .OfType<CallTerm>()
            .Any(decorator => function.Context.Evaluate(decorator.Callee).FullName == "typing.dataclass_transform");

    private static bool MayInterceptCall(ClassValue? metaclass) =>
        metaclass is null
        || metaclass.HasUnknownBase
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
                return Lookup.UnknownBecause(UnknownReason.ChangedByDecorator);
            }
        }

        return type.HasUnknownBase ? Lookup.UnknownBecause(UnknownReason.UnresolvedBase) : Missing(type);
    }

    /// <summary>Whether a field may be declared as <c>field(alias="keyword")</c>.</summary>
    private static bool MayHaveAlias(Declaration field, string keyword)
    {
        var assigned = field.Value is TypedTerm typed ? typed.Assigned : field.Value;
        var alias = (assigned as CallTerm)?.KeywordArgument("alias");
        if (alias is null or LiteralTerm { Kind: LiteralKind.None })
        {
            return false;
        }

        return SyntacticNames.Text(alias) is not { } spelt || spelt == keyword;
    }

    /// <summary>Absent, from the sources of a class and of each of its ancestors.</summary>
    public static Lookup Missing(ClassValue type)
    {
        var sources = type.Lineage
            .Where(ancestor => !ancestor.IsObject)
            .Select(ancestor => ancestor.Module.Source);
        return Lookup.Missing([.. sources.Distinct()]);
    }
}

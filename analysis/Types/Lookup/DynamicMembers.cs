using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

internal enum Openness
{
    Closed,

    /// <summary>It takes attributes that its callers name, which are data and never methods.</summary>
    ToData,

    Open,
}

/// <summary>Whether a class may have a member that none of its ancestors spells.</summary>
internal static class DynamicMembers
{
    private const int DeepestHandover = 3;

    /// <param name="onClass">The member is sought on the class itself, and not on an instance.</param>
    public static Openness Of(ClassValue type, bool onClass, string name)
    {
        var ancestors = type.Lineage.Where(ancestor => !ancestor.IsObject).ToList();
        if (SyntacticNames.IsDunder(name) && !ancestors.TrueForAll(ancestor => ancestor.Module.Source.IsPython)
            || !onClass && ancestors.Exists(Intercepts))
        {
            return Openness.Open;
        }

        // Without a __dict__, an instance can be given nothing but its slots.
        var isSealed = ancestors.TrueForAll(one => one.Slots is { IsExact: true } slots && !slots.Spells("__dict__"));
        return ancestors.Select(ancestor => OfClass(ancestor, name, isSealed))
            .Concat(type.Metaclasses.Select(metaclass => OfMetaclass(metaclass, onClass, name)))
            .DefaultIfEmpty().Max();
    }

    /// <summary>Whether its decorators leave it the constructor that it inherits.</summary>
    public static bool KeepsConstructor(ClassValue type) => type.Declaration.Decorators.All(decorator =>
    {
        var value = type.Module.Context.Evaluate(decorator is CallTerm call ? call.Callee : decorator);
        return Decoration.IsPythons(value)
            || value is FunctionValue { Declaration.Body.IsPlain: true } && !MayWrite(value, "__init__", 0);
    });

    private static bool Intercepts(ClassValue type) => type.Declaration.Members.ContainsKey("__getattr__")
        || !type.Module.Source.IsPython && type.Declaration.Members.ContainsKey("__getattribute__");

    private static Openness OfClass(ClassValue type, string name, bool isSealed)
    {
        if (type.Module.Source.IsPython)
        {
            return Openness.Closed;
        }

        var (declaration, context) = (type.Declaration, type.Context);
        if (type.Slots?.Spells(name) == true
            || declaration.Decorators.Any(decorator => DecoratorMayWrite(decorator, context, name))
            || declaration.Members.GetValueOrDefault("__init_subclass__")?.Value is FunctionTerm hook
                && MayWrite(new FunctionValue(hook.Function, context), name, 0))
        {
            return Openness.Open;
        }

        var writes = declaration.Writes.Where(write => !isSealed || write.Kind != DynamicWriteKind.Attribute);
        return writes.Select(write => write.Kind == DynamicWriteKind.Handover
            ? MayWrite(context.Evaluate(write.Key), name, 0) ? Openness.Open : Openness.Closed
            : OfKey(write.Key, context, name, write.Kind == DynamicWriteKind.Attribute)).DefaultIfEmpty().Max();
    }

    private static Openness OfMetaclass(ClassValue? metaclass, bool onClass, string name)
    {
        if (metaclass is null || metaclass.Mro.Contains(null))
        {
            return Openness.Open;
        }

        // Python's own metaclasses add nothing that the facts about their classes leave out.
        var own = metaclass.Lineage.Where(ancestor => !ancestor.Module.Source.IsPython).ToList();
        if (onClass && own.Exists(Intercepts)
            || own.Exists(ancestor => ancestor.Declaration.Attributes.ContainsKey(name)))
        {
            return Openness.Open;
        }

        return own.SelectMany(ancestor => ancestor.Declaration.Members.Values
                .SelectMany(member => (member.Value as FunctionTerm)?.Function.Body.Writes ?? [])
                .Concat(ancestor.Declaration.Writes)
                .Where(write => write.Kind != DynamicWriteKind.Handover)
                .Select(write => OfKey(write.Key, ancestor.Module.Context, name, takesData: true)))
            .DefaultIfEmpty().Max();
    }

    private static Openness OfKey(Term key, EvaluationContext context, string name, bool takesData) => StringSet.Of(key, context) switch
    {
        var names when !names.Match(name) => Openness.Closed,
        { IsAnything: true } when takesData && ComesFromCaller(key) => Openness.ToData,
        _ => Openness.Open,
    };

    /// <summary>Whether a computed name comes from an argument, as in <c>for key, _ in kwargs.items()</c>.</summary>
    private static bool ComesFromCaller(Term key, int depth = 0) => depth < 32 && key switch
    {
        ParameterTerm or AtomTerm { Atom: Atom.Unknown } => true,
        MemberTerm { Name: "__dict__" } => false,
        MemberTerm member => ComesFromCaller(member.Receiver, depth + 1),
        IndexTerm index => ComesFromCaller(index.Receiver, depth + 1),
        ProtocolTerm element => ComesFromCaller(element.Operand, depth + 1),
        CallTerm call when SyntacticNames.Last(call.Callee) is "dir" or "vars" or "getmembers" => false,
        CallTerm { Callee: MemberTerm { IsImport: false } method } => ComesFromCaller(method.Receiver, depth + 1),
        CallTerm call => call.Arguments.Any(argument => ComesFromCaller(argument.Value, depth + 1)),
        ChoiceTerm choice => ComesFromCaller(choice.Then, depth + 4) || ComesFromCaller(choice.Else, depth + 4),
        OperationTerm { Operator: OperationTerm.Extended } table => ComesFromCaller(table.Operands[1], depth + 1),
        CollectionTerm { Items: [var first, ..] } => ComesFromCaller(first, depth + 1),
        _ => false,
    };

    private static bool DecoratorMayWrite(Term decorator, EvaluationContext context, string name)
    {
        var value = context.Evaluate(decorator is CallTerm call ? call.Callee : decorator);
        return !Decoration.IsPythons(value) && !Constructors.MakesFields(decorator, context)
            && (decorator is CallTerm made && KeywordLookup.Mentions(made, name) || MayWrite(value, name, 0));
    }

    /// <summary>Whether a function that is handed a class may give it a member of this name.</summary>
    private static bool MayWrite(Value handler, string name, int depth) =>
        handler.Alternatives.Any(value => value switch
        {
            _ when Decoration.IsPythons(value) => false,
            FunctionValue function when depth < DeepestHandover => function.Declaration.Body.Writes.Any(
                write => write.Kind == DynamicWriteKind.Handover
                    ? MayWrite(function.Context.Evaluate(write.Key), name, depth + 1)
                    : StringSet.Of(write.Key, function.Context).Match(name)),
            _ => true,
        });
}

using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

internal enum Openness
{
    Closed,

    /// <summary>It takes or serves attributes that its users name, which are data and never methods.</summary>
    ToData,

    /// <summary>It is given members whose names could not be worked out, by a loop or by a decorator.</summary>
    ToGenerated,

    Open,
}

/// <summary>Whether a class may have a member that none of its ancestors spells.</summary>
internal static class DynamicMembers
{
    /// <summary>How many functions that hand a class on to each other are followed.</summary>
    private const int MostFunctionsFollowed = 3;

    /// <summary>How many parts of a computed name are searched for an argument.</summary>
    private const int MostKeyParts = 64;

    /// <param name="onClass">The member is sought on the class itself, and not on an instance.</param>
    public static Openness Of(ClassValue type, bool onClass, string name)
    {
        var ancestors = type.Lineage.Where(ancestor => !ancestor.IsObject).ToList();
        if (SyntacticNames.IsDunder(name) && ancestors.Exists(ancestor => !ancestor.Module.Source.IsPython))
        {
            return Openness.Open;
        }

        var hooked = onClass ? Openness.Closed : OfHooks(ancestors, name);
        if (hooked == Openness.Open)
        {
            return hooked;
        }

        // Without a __dict__, an instance can be given nothing but its slots.
        var isSealed = ancestors.TrueForAll(one => one.Slots is { IsExact: true } slots && !slots.Spells("__dict__"));
        return ancestors.Select(ancestor => OfClass(ancestor, name, isSealed))
            .Concat(type.Metaclasses.Select(metaclass => OfMetaclass(metaclass, onClass, name)))
            .Append(hooked)
            .Max();
    }

    /// <summary>Whether one class's own hook, decorators or computed writes may give it a member.</summary>
    public static bool GainsMembers(ClassValue type, string name) =>
        !type.Module.Source.IsPython
        && (ClassGetattr.IsDefinedBy(type) || OfClass(type, name, isSealed: false) != Openness.Closed);

    /// <summary>Whether one class's own decorators or computed writes are likely to give it a member.</summary>
    public static bool IsGiven(ClassValue type, string name) => OfClass(type, name, isSealed: true) == Openness.Open;

    /// <summary>Whether its decorators leave it the constructor that it inherits.</summary>
    public static bool KeepsConstructor(ClassValue type) => type.Declaration.Decorators.All(decorator =>
    {
        var value = type.Module.Context.Evaluate(Term.Uncalled(decorator));
        var isPlain = value is FunctionValue { Declaration.Body.IsPlain: true };
        return Decoration.IsPythons(value) || (isPlain && !MayWrite(value, "__init__", 0));
    });

    /// <summary>What the <c>__getattr__</c> and <c>__getattribute__</c> of some classes may serve.</summary>
    private static Openness OfHooks(List<ClassValue> classes, string name)
    {
        if (classes.Exists(InterceptsEverything))
        {
            return Openness.Open;
        }

        var hooked = classes.FindAll(ClassGetattr.IsDefinedBy);
        if (hooked.Count == 0)
        {
            return Openness.Closed;
        }

        return hooked.TrueForAll(type => ClassGetattr.ServesOnlyData(type, name)) ? Openness.ToData : Openness.Open;
    }

    private static bool InterceptsEverything(ClassValue type) =>
        !type.Module.Source.IsPython && type.Declaration.Members.ContainsKey("__getattribute__");

    private static Openness OfClass(ClassValue type, string name, bool isSealed)
    {
        if (type.Module.Source.IsPython)
        {
            return Openness.Closed;
        }

        var declaration = type.Declaration;
        var context = type.Context;
        if (type.Slots?.Spells(name) == true)
        {
            return Openness.Open;
        }

        if (declaration.Members.GetValueOrDefault("__init_subclass__")?.Value is FunctionTerm hook
            && MayWrite(new FunctionValue(hook.Function, context), name, 0))
        {
            return Openness.Open;
        }

        var writes = declaration.Writes.Where(write => !isSealed || write.Kind != DynamicWriteKind.Attribute);
        return writes.Select(write => OfWrite(write, context, name))
            .Concat(declaration.Decorators.Select(decorator => OfDecorator(decorator, context, name)))
            .DefaultIfEmpty()
            .Max();
    }

    private static Openness OfWrite(DynamicWrite write, EvaluationContext context, string name)
    {
        if (write.Kind != DynamicWriteKind.PassedToCall)
        {
            return OfKey(write.Key, context, name, takesData: write.Kind == DynamicWriteKind.Attribute);
        }

        return MayWrite(context.Evaluate(write.Key), name, 0) ? Openness.Open : Openness.Closed;
    }

    private static Openness OfMetaclass(ClassValue? metaclass, bool onClass, string name)
    {
        if (metaclass is null || metaclass.HasUnknownBase)
        {
            return Openness.Open;
        }

        // Python's own metaclasses add nothing that the facts about their classes leave out.
        var own = metaclass.Lineage.Where(ancestor => !ancestor.Module.Source.IsPython).ToList();
        if (own.Exists(ancestor => ancestor.Declaration.Attributes.ContainsKey(name)))
        {
            return Openness.Open;
        }

        var hooked = onClass ? OfHooks(own, name) : Openness.Closed;
        var written = own.SelectMany(ancestor => WritesOf(ancestor)
            .Select(write => OfKey(write.Key, ancestor.Module.Context, name, takesData: true)));
        return written.Append(hooked).Max();
    }

    /// <summary>The computed names that a metaclass sets, on the classes that it makes or on anything else.</summary>
    private static IEnumerable<DynamicWrite> WritesOf(ClassValue metaclass) => metaclass.Declaration.Members.Values
        .Select(member => member.Value)
        .OfType<FunctionTerm>()
        .SelectMany(method => method.Function.Body.Writes)
        .Concat(metaclass.Declaration.Writes)
        .Where(write => write.Kind != DynamicWriteKind.PassedToCall);

    private static Openness OfKey(Term key, EvaluationContext context, string name, bool takesData)
    {
        var names = StringSet.Of(key, context);
        if (!names.Match(name))
        {
            return Openness.Closed;
        }

        if (names.Spells(name))
        {
            return Openness.Open;
        }

        if (!takesData)
        {
            return Openness.ToGenerated;
        }

        return names.IsAnything && !CopiesMembers(key) ? Openness.ToData : Openness.Open;
    }

    /// <summary>Whether a computed name is another object's, as in <c>for key in dir(real)</c>.</summary>
    private static bool CopiesMembers(Term key) => Term.Leaves(key, SourcesOf).Take(MostKeyParts).Any(ListsMembers);

    private static bool ListsMembers(Term term) => term switch
    {
        MemberTerm { Name: "__dict__" or "__name__" } => true,
        CallTerm call => SyntacticNames.Last(call.Callee) is "dir" or "vars" or "getmembers",
        _ => false,
    };

    /// <summary>The terms out of which a name is taken.</summary>
    private static IEnumerable<Term>? SourcesOf(Term key) => key switch
    {
        _ when ListsMembers(key) => null,
        MemberTerm member => [member.Receiver],
        IndexTerm index => [index.Receiver],
        ProtocolTerm element => [element.Operand],
        CallTerm { Callee: MemberTerm { IsImport: false } method } => [method.Receiver],
        CallTerm call => call.Arguments.Select(argument => argument.Value),
        ChoiceTerm choice => [choice.Then, choice.Else],
        OperationTerm { Operator: OperationTerm.Extended } table => [table.Operands[1]],
        CollectionTerm { Items: [var first, ..] } => [first],
        _ => null,
    };

    private static Openness OfDecorator(Term decorator, EvaluationContext context, string name)
    {
        var value = context.Evaluate(Term.Uncalled(decorator));
        if (Decoration.IsPythons(value) || Constructors.MakesFields(decorator, context))
        {
            return Openness.Closed;
        }

        if (decorator is CallTerm made && IsToldName(made, context, name))
        {
            return Openness.Open;
        }

        return MayWrite(value, name, 0) ? Openness.ToGenerated : Openness.Closed;
    }

    /// <summary>As in <c>@delegates("close")</c>, or <c>@delegates(FILE_METHODS)</c>.</summary>
    private static bool IsToldName(CallTerm decorator, EvaluationContext context, string name) =>
        KeywordLookup.Mentions(decorator, name)
        || decorator.Arguments.Any(argument => StringSet.ItemsOf(argument.Value, context).Spells(name));

    /// <summary>Whether a function that is handed a class may give it a member of this name.</summary>
    private static bool MayWrite(Value handler, string name, int depth) =>
        handler.Alternatives.Any(value => value switch
        {
            _ when Decoration.IsPythons(value) => false,
            FunctionValue function when depth < MostFunctionsFollowed => function.Declaration.Body.Writes.Any(
                write => write.Kind == DynamicWriteKind.PassedToCall
                    ? MayWrite(function.Context.Evaluate(write.Key), name, depth + 1)
                    : StringSet.Of(write.Key, function.Context).Match(name)),
            _ => true,
        });
}

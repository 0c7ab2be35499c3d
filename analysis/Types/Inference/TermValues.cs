using System.Collections.Immutable;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Types;

/// <summary>What each kind of term comes to, given what its parts do.</summary>
internal static class TermValues
{
    /// <summary>The items of a long table are alike, so its first ones stand for all.</summary>
    private const int MostItems = 64;

    public static Value Of(Term term, EvaluationContext context) => term switch
    {
        GlobalTerm { Name: "__name__" or "__file__" } => context.Environment.Builtin("str"),
        GlobalTerm global => ModuleLookup.Global(context.Module, global.Name).Value,
        MemberTerm member => context.Evaluate(member.Receiver).Map(receiver => Member(receiver, member, context)),
        CallTerm call => CallResults.Evaluate(call, context),
        ModuleTerm module => Imported(module, context),
        ParameterTerm parameter => Parameters.Evaluate(parameter, context),
        ClassTerm type => context.Module.ClassOf(type.Class),
        FunctionTerm function => new FunctionValue(function.Function, context),
        ChoiceTerm choice => Chosen(choice, context),
        TypedTerm typed => Annotations.Declared(typed.Annotation, typed.Assigned, context),
        CollectionTerm collection => Collection(collection, context),
        IndexTerm index => Operators.Index(index, context),
        OperationTerm operation => Operators.Evaluate(operation, context),
        ProtocolTerm protocol => Operators.Through(protocol.Protocol, context.Evaluate(protocol.Operand), context),
        SuperTerm super => new SuperValue(context.Module.ClassOf(super.Class), context.Evaluate(super.Self)),
        TypeVariableTerm variable => new TypeVariableValue(variable.Name),
        _ => Value.Unknown,
    };

    public static Value Of(LiteralTerm literal, PythonEnvironment environment) => literal.Kind switch
    {
        LiteralKind.None => Value.None,
        LiteralKind.Ellipsis => Value.Unknown,
        LiteralKind.String => environment.Builtin("str"),
        LiteralKind.Bytes => environment.Builtin("bytes"),
        LiteralKind.Bool => environment.Builtin("bool"),
        LiteralKind.Int => environment.Builtin("int"),
        LiteralKind.Float => environment.Builtin("float"),
        _ => environment.Builtin("complex"),
    };

    private static Value Imported(ModuleTerm module, EvaluationContext context)
    {
        var found = context.Environment.Importer.Import(module, context.Module).Value;
        if (found.IsKnown)
        {
            return found;
        }

        return module.Level == 0 ? new NamedValue(module.Name) : Value.Unknown;
    }

    private static Value Chosen(ChoiceTerm choice, EvaluationContext context)
    {
        if (SurelyImports(choice.Test, context))
        {
            return context.Evaluate(choice.Then);
        }

        // A library is imported, and never run as a script.
        if (SyntacticNames.IsMainTest(choice.Test) && !context.Module.Source.IsProject)
        {
            return context.Evaluate(choice.Else);
        }

        var then = Narrowing.Apply(choice.Test, holds: true, choice.Then, context);
        var otherwise = Narrowing.Apply(choice.Test, holds: false, choice.Else, context);
        var either = Value.Union([then, otherwise]);
        var isPartlyKnown = context.Environment.IsWholeProgram && either.IsPartlyKnown;
        return isPartlyKnown && InstallationTests.Include(choice.Test, context) ? Value.Unknown : either;
    }

    /// <summary>A tried import of what this Python has leaves its fallback out of the question.</summary>
    private static bool SurelyImports(Term test, EvaluationContext context) =>
        test is OperationTerm { Operator: OperationTerm.Succeeds } attempt && attempt.Operands.All(step => step switch
        {
            ModuleTerm module => context.Evaluate(module) is Module { Source.IsPython: true },
            MemberTerm { IsImport: true } name => Members.Find(name, context).IsPresent,
            _ => false,
        });

    private static Value Member(Value receiver, MemberTerm member, EvaluationContext context)
    {
        var environment = context.Environment;
        if (receiver is NamedValue { FullName: { } name } && receiver != Value.None)
        {
            return TypingForms.Find(name, member.Name, environment) ?? new NamedValue($"{name}.{member.Name}");
        }

        if (receiver is Module module)
        {
            var conventional = TypingForms.Find(module.Name, member.Name, environment)
                ?? InjectedValues.Global(module, member.Name);
            return conventional
                ?? ModuleLookup.OrInStub(Members.Find(receiver, member, context).Value, module, member.Name);
        }

        var found = Members.Find(receiver, member, context);
        if (!found.IsPresent)
        {
            return UndeclaredMembers.ValueOf(receiver, member.Name, context);
        }

        // A base that could not be read seldom overrides a member with one of another type.
        return environment.IsWholeProgram ? Value.Union(found.Symbols.Select(symbol => symbol.Value)) : found.Value;
    }

    private static Value Collection(CollectionTerm collection, EvaluationContext context)
    {
        var items = collection.Items;
        var environment = context.Environment;
        return collection.Kind switch
        {
            CollectionKind.Tuple when !collection.IsRepeated => FixedTuple(items, context),
            CollectionKind.Tuple => environment.Builtin("tuple", Items),
            CollectionKind.List => environment.Builtin("list", Items),
            CollectionKind.Set => environment.Builtin("set", Items),
            CollectionKind.Dict => environment.Builtin("dict", Items),
            _ => new YieldingValue(Protocol.Element, () => Items(0)),
        };

        // A dict's keys are in position 0, and its values in position 1.
        Value Items(int position)
        {
            var stride = collection.Kind == CollectionKind.Dict ? 2 : 1;
            var column = items.Where((_, index) => index % stride == position).Take(MostItems);
            return items.IsEmpty ? Value.Unknown : context.Join(column.Select(context.Evaluate));
        }
    }

    private static Value FixedTuple(ImmutableArray<Term> items, EvaluationContext context) =>
        context.Environment.PythonClass("builtins", "tuple") is { } tuple
            ? new InstanceValue(tuple, position => context.Evaluate(items[position]), items.Length)
            : Value.Unknown;
}

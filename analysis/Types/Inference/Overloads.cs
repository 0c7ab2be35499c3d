using System.Collections.Immutable;
using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>Chooses among a function's overloads, as far as the arguments are known.</summary>
internal static class Overloads
{
    /// <summary>An alias may be a union that holds itself.</summary>
    private const int DeepestUnion = 8;

    /// <summary>The overloads that a call may select. The list ends at the first that it surely does.</summary>
    public static IReadOnlyList<FunctionDeclaration> Matching(FunctionValue function, CallInContext? site)
    {
        if (function.Signatures.Count == 1)
        {
            return function.Signatures;
        }

        var matching = new List<FunctionDeclaration>();
        foreach (var overload in function.Signatures)
        {
            var accepts = Accepts(function.Enter(overload, site), function.Signatures);
            if (accepts != false)
            {
                matching.Add(overload);
            }

            if (accepts == true)
            {
                break;
            }
        }

        return matching.Count > 0 ? matching : function.Signatures;
    }

    /// <summary>Whether an overload takes the arguments; null when that cannot be told.</summary>
    private static bool? Accepts(EvaluationContext context, IReadOnlyList<FunctionDeclaration> overloads)
    {
        var binding = context.Invocation!;
        if (!binding.Fits())
        {
            return false;
        }

        bool? all = binding.IsOpen ? null : true;
        var parameters = binding.Function.Parameters;
        for (var position = 0; position < parameters.Length && all != false; position++)
        {
            if (parameters[position].Annotation is not { } annotation || IsCommon(parameters[position], overloads))
            {
                continue;
            }

            // An overload for one kind of self, or for some kind of *args, is never ruled in or out.
            var type = new TermInContext(annotation, context.Module.Context);
            if (binding.Argument(position) is { } argument)
            {
                all &= Admits(type, argument, 0);
            }
            else if (parameters[position].Default is null)
            {
                all = null;
            }
        }

        return all;
    }

    /// <summary>A parameter that every overload types by the same name cannot tell them apart.</summary>
    private static bool IsCommon(ParameterDeclaration parameter, IReadOnlyList<FunctionDeclaration> overloads) =>
        parameter is { Default: null, Annotation: GlobalTerm or MemberTerm { Receiver: ModuleTerm } }
        && overloads.All(overload => overload.Parameters.Any(
            other => other.Name == parameter.Name && parameter.Annotation == other.Annotation));

    private static bool? Admits(TermInContext type, TermInContext argument, int depth)
    {
        var (annotation, context) = Definitions.Follow(type);
        var form = annotation is IndexTerm index ? context.Evaluate(index.Receiver).FullName : null;
        ImmutableArray<Term> parts = annotation switch
        {
            OperationTerm { Operator: "|" } union => union.Operands,
            IndexTerm union when form == "typing.Union" => union.Arguments,
            IndexTerm optional when form == "typing.Optional" => [optional.Index, Term.None],
            _ => [],
        };
        if (!parts.IsEmpty)
        {
            return depth > DeepestUnion ? null : Any(parts, part => Admits(new(part, context), argument, depth + 1));
        }

        if (form == "typing.Literal")
        {
            var values = ((IndexTerm)annotation).Arguments;
            var areLiterals = argument.Term is LiteralTerm && values.All(value => value is LiteralTerm);
            return areLiterals ? values.Contains(argument.Term) : null;
        }

        // A type variable may have a bound, which is not read.
        if (type.Value is TypeVariableValue)
        {
            return null;
        }

        if (type.Value.FullName is "typing.Any" or "builtins.object")
        {
            return true;
        }

        var wanted = Annotations.Of(type.Term, type.Context).Alternatives;
        var verdicts = argument.Value.Alternatives.Select(given => Any(wanted, one => IsA(given, one))).Distinct();
        return verdicts.ToList() is [var verdict] ? verdict : null;
    }

    /// <summary>True when it holds of one item, false when of none, and null when that cannot be told.</summary>
    private static bool? Any<T>(ImmutableArray<T> items, Func<T, bool?> holds)
    {
        bool? any = false;
        for (var i = 0; i < items.Length && any != true; i++)
        {
            any |= holds(items[i]);
        }

        return any;
    }

    /// <summary>Where a <c>float</c> is wanted an <c>int</c> will do, and either where a <c>complex</c> is.</summary>
    private static bool IsPromoted(ClassValue given, ClassValue wanted) =>
        wanted.FullName is "builtins.float" or "builtins.complex"
        && (given.Inherits("builtins.int") || given.Inherits("builtins.float"));

    /// <summary>Only for plain data, since a value of any other class may really be of one that has more.</summary>
    private static bool Lacks(Value given, ClassValue protocol) =>
        (given as InstanceValue)?.Class.FullName is "builtins.str" or "builtins.int" or "builtins.slice"
        && protocol.Declaration.Members.Values.Any(
            member => member.Value is FunctionTerm && Members.Find(given, member.Name).IsAbsent);

    private static bool? IsA(Value given, Value wanted) => (given, wanted) switch
    {
        _ when given == Value.None && wanted == Value.None => true,
        (InstanceValue, _) when wanted == Value.None => false,
        (_, InstanceValue type) when type.Class.HasBase("typing.Protocol") => Lacks(given, type.Class) ? false : null,
        (_, InstanceValue) when given == Value.None => false,
        (InstanceValue one, InstanceValue type) => IsSubclass(one.Class, type.Class),
        _ => null,
    };

    private static bool? IsSubclass(ClassValue given, ClassValue wanted)
    {
        if (given.Mro.Contains(wanted))
        {
            // Type arguments are not compared.
            return wanted.TypeParameters.IsEmpty ? true : null;
        }

        if (IsPromoted(given, wanted))
        {
            return true;
        }

        var mayBeOne = given.HasUnknownBase || wanted.HasUnknownBase || wanted.Mro.Contains(given);
        return mayBeOne ? null : false;
    }
}

using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Turns each kind of use into the look-up that decides whether it works.</summary>
internal static class ApiUses
{
    /// <summary>From Python 3.14 on, an annotation is evaluated only when it is asked for.</summary>
    private const int LazyAnnotationsMinor = 14;

    /// <summary>What a file needs of its installation when it runs.</summary>
    public static IEnumerable<ApiUse> Of(CheckedFile file)
    {
        if (file.Bound.Summary.IsStub)
        {
            return [];
        }

        return file.Uses.Where(use => IsEvaluated(use, file)).SelectMany(use => use switch
        {
            CallUse call => OfCall(call, file),
            FunctionUse definition => OfDefinition(definition, file),
            _ => Of(use, file) is { } only ? [only] : [],
        });
    }

    /// <summary>
    /// Judges each of a file's API uses, and gives the faults. Once <c>import package.module</c> is at fault,
    /// <c>package.module</c> is not given again.
    /// </summary>
    public static IEnumerable<T> Faults<T>(CheckedFile file, Func<ApiUse, T?> judge, Func<T, string> symbolOf)
        where T : class
    {
        var faultyImports = new HashSet<string>();
        foreach (var apiUse in file.Needs)
        {
            if (judge(apiUse) is not { } fault)
            {
                continue;
            }

            if (apiUse.Use is ModuleUse)
            {
                faultyImports.Add(symbolOf(fault));
                yield return fault;
            }
            else if (!faultyImports.Contains(symbolOf(fault)))
            {
                yield return fault;
            }
        }
    }

    private static bool IsEvaluated(Use use, CheckedFile file) => use.FlowContext.Evaluation switch
    {
        Evaluation.Code => true,
        Evaluation.Annotation => file.Environments.Pythons.Lowest.Minor < LazyAnnotationsMinor,
        _ => false,
    };

    private static ApiUse? Of(Use use, CheckedFile file) => use switch
    {
        ModuleUse import => new ModuleImport(import, import.Module),
        MemberUse { Access: Access.Read or Access.Import } member => new MemberAccess(member, file),
        NameUse name => OfName(name, file),
        KeywordUse keyword => new PassedKeyword(ThroughPartial(keyword, file)),
        IndexUse { Access: Access.Read } index => new TypeSubscript(index),
        OperatorUse operation => OfOperator(operation),
        _ => null,
    };

    private static UnboundName? OfName(NameUse use, CheckedFile file)
    {
        if (use.Value is not GlobalTerm global || file.Bound.Summary.Names.ContainsKey(global.Name))
        {
            return null;
        }

        return new UnboundName(use, global.Name);
    }

    private static IEnumerable<ApiUse> OfCall(CallUse use, CheckedFile file) =>
    [
        .. StringReferences.Of(use, file),
        .. SignatureUses.Of(use, file),
        .. DictionaryKeywords.Of(use, file).Select(keyword => new PassedKeyword(ThroughPartial(keyword, file))),
    ];

    private static IEnumerable<ApiUse> OfDefinition(FunctionUse use, CheckedFile file)
    {
        IEnumerable<ApiUse> uses =
            [.. Hook.UsesOf(use), .. SignatureUses.Of(use, file), .. RequestedFixture.UsesOf(use, file)];
        return OfOverride(use, file) is { } marked ? uses.Prepend(marked) : uses;
    }

    /// <summary>The keyword of <c>partial(function, strict=True)</c> is one of <c>function</c>.</summary>
    private static KeywordUse ThroughPartial(KeywordUse use, CheckedFile file)
    {
        var call = use.Call;
        if (call.Arguments is not [{ Kind: ArgumentKind.Positional } function, ..]
            || call.Callee is not (GlobalTerm or MemberTerm)
            || SyntacticNames.Last(call.Callee) != "partial")
        {
            return use;
        }

        if (file.In(file.Environments.Floor).Evaluate(call.Callee).FullName != "functools.partial")
        {
            return use;
        }

        return use with { Call = new CallTerm(function.Value, call.Arguments[1..]) };
    }

    private static MarkedOverride? OfOverride(FunctionUse use, CheckedFile file)
    {
        if (use.Function is not { Owner: { } owner, Decorators.IsEmpty: false })
        {
            return null;
        }

        var markers = Markers.On(use.Function.Decorators, file.In(file.Environments.Floor));
        var isOverride = markers.Any(marker => marker.Kind == MarkerKind.Override);
        return isOverride ? new MarkedOverride(use, owner) : null;
    }

    private static OrOperator? OfOperator(OperatorUse use)
    {
        if (use.Operation is not { Operator: "|" or "|=", Operands: [var left, var right] })
        {
            return null;
        }

        return new OrOperator(use, left, right);
    }
}

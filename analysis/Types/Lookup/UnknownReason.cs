namespace Floorwalker.Analysis.Types;

/// <summary>Why a look-up could say neither present nor absent.</summary>
/// <param name="Id">A short, stable name for machines and for counting.</param>
/// <param name="Sentence">What a user is told.</param>
internal sealed record UnknownReason(string Id, string Sentence)
{
    public static readonly UnknownReason NotUnderstood =
        new("not-understood", "The code takes a form that Floorwalker does not follow.");

    public static readonly UnknownReason UnknownReceiver =
        new("unknown-receiver", "The type of the value before the dot is not known.");

    public static readonly UnknownReason UnknownCallee =
        new("unknown-callee", "What is being called is not known.");

    public static readonly UnknownReason UnresolvedImport =
        new("unresolved-import", "The import leads to nothing in the project, a readable dependency or Python.");

    public static readonly UnknownReason CompiledModule =
        new("compiled-module", "The module is compiled, and has no stub.");

    public static readonly UnknownReason UnreadableModule =
        new("unreadable-module", "The module's source could not be read or parsed.");

    public static readonly UnknownReason UnlistedModule =
        new("unlisted-module", "The package may gain modules when it is built or imported.");

    public static readonly UnknownReason UnresolvedBase =
        new("unresolved-base", "A base class or the metaclass is not known.");

    public static readonly UnknownReason ForwardingGetattr =
        new("forwarding-getattr", "A `__getattr__` may supply the name.");

    public static readonly UnknownReason WrittenAtRunTime =
        new("written-at-run-time", "The name may be set while the code runs.");

    public static readonly UnknownReason SpecialName =
        new("special-name", "Python itself may supply a name with double underscores.");

    public static readonly UnknownReason SwallowedByKwargs =
        new("swallowed-by-kwargs", "The callee takes `**kwargs`, and where they go is not known.");

    public static readonly UnknownReason ChangedByDecorator =
        new("changed-by-decorator", "A decorator or a metaclass may change what the callee takes.");

    public static readonly UnknownReason DescribedByProtocol =
        new("described-by-protocol", "The type is a protocol, and the object behind it may have more.");

    public static readonly UnknownReason SuppliedByProject =
        new("supplied-by-project", "The project sets the attribute itself, or has a subclass that defines it.");

    public static readonly UnknownReason SuppliedBySubclass =
        new("supplied-by-subclass", "The value may be of a subclass that has the member.");

    public static readonly UnknownReason OnlyDeclared =
        new("only-declared", "The releases differ only in a stub or an annotation, which proves nothing at run time.");

    public static readonly UnknownReason UntestedValue =
        new("untested-value", "The callee makes no test of the value that can be worked out.");

    public static readonly UnknownReason ErrorIsExpected =
        new("error-is-expected", "The code around the call handles or expects an error.");

    public static readonly UnknownReason KeywordAtFault =
        new("keyword-at-fault", "The callee lacks one of the keywords, which is judged by itself.");

    public static readonly UnknownReason Cycle =
        new("cycle", "The name is defined in terms of itself.");

    public static readonly UnknownReason BudgetExhausted =
        new("budget-exhausted", "Following the code took more steps than one look-up is allowed.");
}

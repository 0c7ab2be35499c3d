using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// Which marks a symbol carries: its own, its stubs', those of what it re-exports, and the settings'.
/// </summary>
internal static class Contracts
{
    /// <summary>A chain of re-exports and branches longer than this is not followed.</summary>
    private const int Deepest = 12;

    public static Contract? Find(this IEnumerable<Contract> promises, MarkerKind kind) =>
        promises.FirstOrDefault(promise => promise.Kind == kind);

    /// <summary>What holds for every use of a name. A deprecated overload or setter holds only for some.</summary>
    public static IEnumerable<Contract> On(Symbol symbol) => IsBare(symbol) ? [] : On(symbol, 0);

    public static IEnumerable<Contract> On(ClassValue type) => IsBare(type)
        ? []
        : type.StubDeclarations.Prepend(type).SelectMany(OnDeclaration)
            .Concat(type.Module.Environment.Environments.Aliases.On(type).Select(setting => Contract.Of(setting, type.Module)));

    public static IEnumerable<Contract> On(FunctionDeclaration definition, Module module) =>
        Markers.On(definition.Decorators, module.Context).Select(mark => Contract.Of(mark, module, definition.Line));

    /// <summary>A symbol, then the same one as each stub of its module declares it.</summary>
    public static IEnumerable<Symbol> WithTwins(Symbol symbol) => (symbol.Owner is { } owner
        ? owner.StubDeclarations.Select(twin => ClassLookup.Own(twin, symbol.Receiver!, symbol.Name))
        : symbol.Module.Stubs.Select(stub =>
            stub.Summary?.Names.GetValueOrDefault(symbol.Name) is { } twin ? new Symbol(twin, stub) : null))
        .OfType<Symbol>().Prepend(symbol);

    /// <summary>Most classes and methods have nowhere to carry a mark, which is quick to see.</summary>
    private static bool IsBare(ClassValue type) =>
        type is { Declaration.Decorators: [], StubDeclarations: [], Module.Environment.Environments.Aliases.MarksSymbols: false }
        && !type.Declaration.Members.ContainsKey("__final__");

    private static bool IsBare(Symbol symbol) =>
        symbol is { Owner.StubDeclarations: [], Module.Environment.Environments.Aliases.MarksSymbols: false }
        && symbol.Declaration is { Annotation: null, IsFinalByComment: false, Value: FunctionTerm method }
        && method.Function is { Decorators: [], Previous: null }
        && !symbol.Owner.Declaration.Attributes.ContainsKey(symbol.Name);

    private static IEnumerable<Contract> On(Symbol symbol, int depth) => WithTwins(symbol)
        .SelectMany(one => Annotated(one).Concat(Held(one.Declaration.Value, one, depth)))
        .Concat(symbol.Module.Environment.Environments.Aliases.On(symbol).Select(setting => Contract.Of(setting, symbol.Module)));

    private static IEnumerable<Contract> Annotated(Symbol symbol)
    {
        if (IsConvenience(symbol.Module, symbol.Name))
        {
            return [];
        }

        // A class may annotate in its body and declare through `self`, or the other way round.
        var (module, own) = (symbol.Module, symbol.Declaration);
        var assigned = symbol.Owner?.Declaration.Attributes.GetValueOrDefault(symbol.Name);
        var declaration = own.Annotation is null && !own.IsFinalByComment ? assigned ?? own : own;
        if (declaration.IsFinalByComment)
        {
            return [new Contract(MarkerKind.Final, module, declaration.Line)];
        }

        return declaration.Annotation is null ? []
            : IsSeal(declaration.Annotation, module) ? [new(MarkerKind.Internal, module, own.Line) { IsSeal = true }]
            : Markers.In(declaration.Annotation, module.Context)
                .Select(mark => Contract.Of(mark, module, declaration.Line));
    }

    /// <summary>
    /// The stubs behind Python's facts call names such as <c>sys.__stdout__</c> and <c>typing._SpecialForm</c> final
    /// to simplify type checking. Python promises no such thing, and documentation builds set <c>TYPE_CHECKING</c>.
    /// </summary>
    private static bool IsConvenience(Module module, string name) =>
        module.Source.IsPython && (name.StartsWith('_') || name == "TYPE_CHECKING");

    private static bool IsSeal(Term annotation, Module module) =>
        annotation is IndexTerm { Index: GlobalTerm or MemberTerm } index && module.Summary!.IsStub
        && Markers.FormOf(index.Receiver, module.Context) == "Final"
        && Markers.FormOf(index.Index, module.Context) is "Never" or "NoReturn";

    private static IEnumerable<Contract> Held(Term value, Symbol symbol, int depth) => value switch
    {
        _ when depth > Deepest => [],
        FunctionTerm { Function: { Decorators.IsEmpty: false } or { Previous: not null } } function =>
            Passed(OnFunction(new(function.Function, symbol.Context)), function.Function.Name == symbol.Name),

        // A final or internal class is a matter of subclasses and constructors, and not of the name that holds it.
        ClassTerm type => Passed(On(symbol.Module.ClassOf(type.Class)), isSameName: false),
        MemberTerm { IsImport: true } import when Members.Find(import, symbol.Context).Symbol is { } origin =>
            Passed(On(origin, depth + 1), symbol.Declaration.IsImport),
        CallTerm { Arguments.Length: 1 } call when IsMarking(call) =>
            Markers.On([call.Callee], symbol.Context)
                .Where(mark => mark.Kind != MarkerKind.Final || symbol.Owner is not null)
                .Select(mark => Contract.Of(mark, symbol.Module, symbol.Declaration.Line)),
        ChoiceTerm choice => Chosen(choice, symbol, depth + 2),
        _ => [],
    };

    /// <summary>A deprecation goes with the object. Other promises are made of a name, and no copy has them.</summary>
    private static IEnumerable<Contract> Passed(IEnumerable<Contract> promises, bool isSameName) =>
        promises.Where(promise => isSameName || promise.Kind == MarkerKind.Deprecated);

    /// <summary>A marker that is applied by hand, as in <c>old = deprecated("...")(new)</c>.</summary>
    private static bool IsMarking(CallTerm call) =>
        SyntacticNames.Last(call.Callee is CallTerm made ? made.Callee : call.Callee) is { } name
        && Markers.Named(name) is not null;

    /// <summary>The marks of the branch that is taken, or else those that both have.</summary>
    private static IEnumerable<Contract> Chosen(ChoiceTerm choice, Symbol symbol, int depth)
    {
        var (then, otherwise) = (Held(choice.Then, symbol, depth).ToList(), Held(choice.Else, symbol, depth).ToList());
        return then.Count + otherwise.Count == 0 ? [] : Outcome(choice, symbol.Module) switch
        {
            true => then,
            false => otherwise,
            null => then.Where(promise => otherwise.Find(promise.Kind) is not null),
        };
    }

    /// <summary>How a type checker settles a choice.</summary>
    private static bool? Outcome(ChoiceTerm choice, Module module)
    {
        var python = new VersionAssumption(ModuleSource.PythonKey, ReleaseHistory.VersionOf(module.Environment.Selection.Python));
        return choice.Test switch
        {
            AtomTerm { Atom: Atom.TypeChecking } => true,
            OperationTerm { Operator: "not", Operands: [AtomTerm { Atom: Atom.TypeChecking }] } => false,
            _ when VersionComparisons.Read(new TermInContext(choice.Test, module.Context), holds: true) is VersionTest test
                && test.Compared.Contains(ModuleSource.PythonKey) => test.MayHold(python),
            _ => ReferenceEquals(choice.Else, Term.Unbound) ? true
                : ReferenceEquals(choice.Then, Term.Unbound) ? false
                : null,
        };
    }

    private static IEnumerable<Contract> OnFunction(FunctionValue function) =>
        from definition in function.Definitions
        from promise in On(definition, function.Module)
        where promise.Kind switch
        {
            MarkerKind.Deprecated => !function.IsOverload(definition) && !Decoration.IsAccessor(definition),
            MarkerKind.Final => definition.Owner is not null && !IsConvenience(function.Module, definition.Name),
            _ => true,
        }
        select promise;

    private static IEnumerable<Contract> OnDeclaration(ClassValue type)
    {
        var declaration = type.Declaration;

        // `@internal` is refused on a class, and so promises nothing.
        var marks = Markers.On(declaration.Decorators, type.Module.Context)
            .Where(mark => mark.Kind != MarkerKind.Internal)
            .Where(mark => mark.Kind != MarkerKind.Final || !IsConvenience(type.Module, declaration.Name));
        var flag = declaration.Members.GetValueOrDefault("__final__")?.Value;
        var isFlagged = ((flag as TypedTerm)?.Assigned ?? flag) == Term.True;
        return marks.Concat(isFlagged ? [new ApiMarker(MarkerKind.Final, null)] : [])
            .Select(mark => Contract.Of(mark, type.Module, declaration.Line));
    }
}

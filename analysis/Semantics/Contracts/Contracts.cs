using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// Gathers the contracts on a symbol: its own markers, its stubs', those of what it re-exports, and the settings'.
/// </summary>
internal static class Contracts
{
    /// <summary>How far a chain of re-exports and branches is followed.</summary>
    private const int ChainBudget = 12;

    /// <summary>A branch takes more of the budget than a re-export, as both of its sides are followed.</summary>
    private const int BranchCost = 2;

    public static Contract? Find(this IEnumerable<Contract> contracts, MarkerKind kind) =>
        contracts.FirstOrDefault(contract => contract.Kind == kind);

    public static SymbolContract? Find(this IEnumerable<SymbolContract> contracts, MarkerKind kind) =>
        contracts.FirstOrDefault(found => found.Contract.Kind == kind);

    public static bool Has(this IEnumerable<Contract> contracts, MarkerKind kind) => contracts.Find(kind) is not null;

    public static bool Has(this IEnumerable<SymbolContract> contracts, MarkerKind kind) =>
        contracts.Find(kind) is not null;

    /// <summary>What holds for every use of a name. A deprecated overload or setter holds only for some.</summary>
    public static IEnumerable<Contract> On(Symbol symbol) => IsPlainMethod(symbol) ? [] : On(symbol, ChainBudget);

    public static IEnumerable<Contract> On(ClassValue type)
    {
        if (IsPlainClass(type))
        {
            return [];
        }

        var declared = type.StubDeclarations.Prepend(type).SelectMany(OnClassStatement);
        var configured = AliasesOf(type.Module).On(type).Select(setting => Contract.Of(setting, type.Module));
        return declared.Concat(configured);
    }

    /// <summary>What the decorators of one <c>def</c> state.</summary>
    public static IEnumerable<Contract> On(FunctionDeclaration definition, Module module)
    {
        var markers = Markers.On(definition.Decorators, module.Context);
        return markers.Select(marker => Contract.Of(marker, module, definition.Line));
    }

    public static IEnumerable<SymbolContract> OnEach(IEnumerable<Symbol> symbols) =>
        from symbol in symbols
        from contract in On(symbol)
        select new SymbolContract(symbol, contract);

    /// <summary>A symbol, then the same one as each stub of its module declares it.</summary>
    public static IEnumerable<Symbol> WithStubs(Symbol symbol)
    {
        var inStubs = symbol.Owner is { } owner
            ? owner.StubDeclarations.Select(stub => ClassLookup.Own(stub, symbol.Receiver!, symbol.Name))
            : symbol.Module.Stubs.Select(stub => DeclaredIn(stub, symbol.Name));
        return inStubs.OfType<Symbol>().Prepend(symbol);
    }

    private static Symbol? DeclaredIn(Module stub, string name) =>
        stub.Summary?.Names.GetValueOrDefault(name) is { } declaration ? new Symbol(declaration, stub) : null;

    private static MarkerAliases AliasesOf(Module module) => module.Environment.Environments.Aliases;

    /// <summary>Most classes have nowhere to carry a marker, which is quick to see.</summary>
    private static bool IsPlainClass(ClassValue type) =>
        type is { Declaration.Decorators: [], StubDeclarations: [] }
        && !AliasesOf(type.Module).MarksSymbols
        && !type.Declaration.Members.ContainsKey("__final__");

    /// <summary>Most methods have nowhere to carry a marker, which is quick to see.</summary>
    private static bool IsPlainMethod(Symbol symbol) =>
        symbol is { Owner.StubDeclarations: [] }
        && symbol.Declaration is { Annotation: null, IsFinalByComment: false, Value: FunctionTerm method }
        && method.Function is { Decorators: [], Previous: null }
        && !AliasesOf(symbol.Module).MarksSymbols
        && !symbol.Owner.Declaration.Attributes.ContainsKey(symbol.Name);

    private static IEnumerable<Contract> On(Symbol symbol, int budget)
    {
        var declared = WithStubs(symbol).SelectMany(OnDeclaration);
        var configured = AliasesOf(symbol.Module).On(symbol).Select(setting => Contract.Of(setting, symbol.Module));
        return declared.Concat(configured);

        IEnumerable<Contract> OnDeclaration(Symbol one) =>
            AnnotationContracts.On(one).Concat(OnValue(one.Declaration.Value, one, budget));
    }

    private static IEnumerable<Contract> OnValue(Term value, Symbol symbol, int budget)
    {
        if (budget < 0)
        {
            return [];
        }

        switch (value)
        {
            case FunctionTerm { Function: { Decorators.IsEmpty: false } or { Previous: not null } } definition:
                var onFunction = OnFunction(new FunctionValue(definition.Function, symbol.Context));
                return definition.Function.Name == symbol.Name ? onFunction : KeptByCopy(onFunction);

            // A final or internal class is a matter of subclasses and constructors, not of the name that holds it.
            case ClassTerm definition:
                return KeptByCopy(On(symbol.Module.ClassOf(definition.Class)));

            case MemberTerm { IsImport: true } import when Members.Find(import, symbol.Context).Symbol is { } origin:
                var onOrigin = On(origin, budget - 1);
                return symbol.Declaration.IsImport ? onOrigin : KeptByCopy(onOrigin);

            case CallTerm { Arguments.Length: 1 } call:
                return AppliedByHand(call, symbol);

            case ChoiceTerm choice:
                return OnBranches(choice, symbol, budget - BranchCost);

            default:
                return [];
        }
    }

    /// <summary>
    /// After <c>alias = original</c> a deprecation goes with the object. The rest stay with the name.
    /// </summary>
    private static IEnumerable<Contract> KeptByCopy(IEnumerable<Contract> contracts) =>
        contracts.Where(contract => contract.Kind == MarkerKind.Deprecated);

    /// <summary>A marker that is applied without <c>@</c>, as in <c>old = deprecated("...")(new)</c>.</summary>
    private static IEnumerable<Contract> AppliedByHand(CallTerm call, Symbol symbol)
    {
        var name = SyntacticNames.Last(Term.Uncalled(call.Callee));
        if (name is null || Markers.Named(name) is null)
        {
            return [];
        }

        return Markers.On([call.Callee], symbol.Context)
            .Where(marker => marker.Kind != MarkerKind.Final || symbol.Owner is not null)
            .Select(marker => Contract.Of(marker, symbol.Module, symbol.Declaration.Line));
    }

    /// <summary>The contracts of the branch that a type checker takes, or else those that both have.</summary>
    private static IEnumerable<Contract> OnBranches(ChoiceTerm choice, Symbol symbol, int budget)
    {
        var onThen = OnValue(choice.Then, symbol, budget).ToList();
        var onElse = OnValue(choice.Else, symbol, budget).ToList();
        if (onThen.Count == 0 && onElse.Count == 0)
        {
            return [];
        }

        return StaticBranches.IsTaken(choice, symbol.Module) switch
        {
            true => onThen,
            false => onElse,
            null => onThen.Where(contract => onElse.Has(contract.Kind)),
        };
    }

    private static IEnumerable<Contract> OnFunction(FunctionValue function) =>
        from definition in function.Definitions
        from contract in On(definition, function.Module)
        where HoldsForWholeFunction(contract.Kind, definition, function)
        select contract;

    private static bool HoldsForWholeFunction(MarkerKind kind, FunctionDeclaration definition, FunctionValue function)
    {
        if (kind == MarkerKind.Deprecated)
        {
            return !function.IsOverload(definition) && !Decoration.IsAccessor(definition);
        }

        if (kind == MarkerKind.Final)
        {
            return definition.Owner is not null && !AnnotationContracts.IsNominal(function.Module, definition.Name);
        }

        return true;
    }

    private static IEnumerable<Contract> OnClassStatement(ClassValue type)
    {
        var declaration = type.Declaration;
        foreach (var marker in Markers.On(declaration.Decorators, type.Module.Context))
        {
            // `@internal` is refused on a class, and so states nothing.
            var isRefused = marker.Kind == MarkerKind.Internal;
            var isNominal = marker.Kind == MarkerKind.Final
                && AnnotationContracts.IsNominal(type.Module, declaration.Name);
            if (!isRefused && !isNominal)
            {
                yield return Contract.Of(marker, type.Module, declaration.Line);
            }
        }

        if (HasFinalFlag(declaration))
        {
            yield return new Contract(MarkerKind.Final, type.Module, declaration.Line);
        }
    }

    /// <summary>Whether a class's body says <c>__final__ = True</c>.</summary>
    private static bool HasFinalFlag(ClassDeclaration type)
    {
        var flag = type.Members.GetValueOrDefault("__final__")?.Value;
        var assigned = (flag as TypedTerm)?.Assigned ?? flag;
        return assigned == Term.True;
    }
}

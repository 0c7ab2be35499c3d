using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>The uses in a file that touch a contract or an underscore, looked up once for all the rules.</summary>
internal sealed class SymbolReferences
{
    private readonly Dictionary<Symbol, List<SymbolContract>> _contracts = new(ReferenceEqualityComparer.Instance);

    /// <summary>For each use, the declarations that it may mean.</summary>
    private readonly List<SymbolReference[]> _meanings;

    public SymbolReferences(CheckedFile file) =>
        _meanings = [.. file.Uses.Select(use => Resolve(use, file)).OfType<SymbolReference[]>()];

    /// <summary>Checks each use. Where its receiver may be one of several things, all must be at fault.</summary>
    public IEnumerable<T> Check<T>(Func<SymbolReference, T?> check)
        where T : class
    {
        foreach (var meanings in _meanings)
        {
            var areOthersAtFault = meanings.Skip(1).All(other => check(other) is not null);
            if (areOthersAtFault && check(meanings[0]) is { } fault)
            {
                yield return fault;
            }
        }
    }

    /// <summary>A variable that was assigned something marked is left alone: the assignment has the finding.</summary>
    public static Lookup? LookUp(Use use, EvaluationContext context) => use switch
    {
        MemberUse member => Members.Find(member.Member, context),
        NameUse { Value: MemberTerm { IsImport: true } import } => Members.Find(import, context),
        NameUse { Value: GlobalTerm global } name when global.Name == name.Name =>
            ModuleLookup.Global(context.Module, global.Name),
        NameUse name when NamesDefinition(name) =>
            Lookup.Of(new Symbol(new Declaration(name.Name, 0, name.Value), context.Module)),
        _ => null,
    };

    private SymbolReference[]? Resolve(Use use, CheckedFile file)
    {
        var mayNameDeclaration = use is MemberUse or NameUse { Value: not (ParameterTerm or CallTerm or LiteralTerm) };
        if (!mayNameDeclaration || file.Newest(use.FlowContext) is not { } context)
        {
            return null;
        }

        if (LookUp(use, context) is not { MayBeHidden: false, Symbols: [var first, ..] symbols })
        {
            return null;
        }

        if (ContractsOn(first).Count == 0 && !SyntacticNames.IsPrivate(first.Name))
        {
            return null;
        }

        return [.. symbols.Select(symbol => new SymbolReference(use, context, symbol, ContractsOn(symbol)))];
    }

    /// <summary>Whether a name means a class, or a decorated function, that this file defines under it.</summary>
    private static bool NamesDefinition(NameUse use)
    {
        var mayBeMarked = use.Value is ClassTerm or FunctionTerm { Function: { Decorators: [_, ..], Owner: null } };
        return mayBeMarked && SyntacticNames.Last(use.Value) == use.Name;
    }

    private List<SymbolContract> ContractsOn(Symbol symbol)
    {
        if (!_contracts.TryGetValue(symbol, out var contracts))
        {
            contracts = [.. Contracts.OnEach(OtherDeclarations(symbol).Prepend(symbol))];
            _contracts[symbol] = contracts;
        }

        return contracts;
    }

    /// <summary>The other declarations of a member's name among its receiver's classes.</summary>
    private static IEnumerable<Symbol> OtherDeclarations(Symbol symbol)
    {
        if (Ancestry.IsMangled(symbol.Name) || symbol.Receiver?.ReceiverClass is not { } type)
        {
            return [];
        }

        var declarations = Ancestry.Declarations(type.Lineage, symbol.Name);
        return declarations.Where(other => !ReferenceEquals(other.Declaration, symbol.Declaration));
    }
}

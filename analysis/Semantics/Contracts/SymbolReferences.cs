using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>The uses in a file that touch a promise or an underscore, looked up once for all the rules.</summary>
internal sealed class SymbolReferences
{
    private readonly Dictionary<Symbol, List<SymbolContract>> _promises = new(ReferenceEqualityComparer.Instance);
    private readonly List<SymbolReference[]> _uses;

    public SymbolReferences(CheckedFile file) =>
        _uses = [.. file.Uses.Select(use => Resolve(use, file)).OfType<SymbolReference[]>()];

    /// <summary>
    /// Judges each use. Where its receiver may be one of several things, all of them must be at fault.
    /// </summary>
    public IEnumerable<T> Judge<T>(Func<SymbolReference, T?> judge)
        where T : class => _uses
        .Select(meanings => meanings.Skip(1).All(other => judge(other) is not null) ? judge(meanings[0]) : null)
        .OfType<T>();

    private SymbolReference[]? Resolve(Use use, CheckedFile file)
    {
        if (use is not (MemberUse or NameUse { Value: not (ParameterTerm or CallTerm or LiteralTerm) })
            || file.Newest(use.FlowContext) is not { } context || Seek(use, context) is not { MayBeHidden: false } found)
        {
            return null;
        }

        return found.Symbols is [var first, ..] && (PromisesOn(first).Count > 0 || SyntacticNames.IsPrivate(first.Name))
            ? Meanings(use, context, found)
            : null;
    }

    private SymbolReference[] Meanings(Use use, EvaluationContext context, Lookup found) =>
        [.. found.Symbols.Select(symbol => new SymbolReference(use, context, symbol, PromisesOn(symbol)))];

    private List<SymbolContract> PromisesOn(Symbol symbol) =>
        _promises.TryGetValue(symbol, out var known) ? known : _promises[symbol] = Gather(symbol);

    // A variable that was assigned something marked is left alone: the assignment has the finding.
    private static Lookup? Seek(Use use, EvaluationContext context) => use switch
    {
        MemberUse member => Members.Find(member.Member, context),
        NameUse { Value: MemberTerm { IsImport: true } import } => Members.Find(import, context),
        NameUse { Value: GlobalTerm global } name when global.Name == name.Name =>
            ModuleLookup.Global(context.Module, global.Name),
        NameUse { Value: FunctionTerm { Function.Decorators.IsEmpty: false } or ClassTerm } name
            when SyntacticNames.Last(name.Value) == name.Name && (name.Value as FunctionTerm)?.Function.Owner is null =>
            Lookup.Of(new Symbol(new Declaration(name.Name, 0, name.Value), context.Module)),
        _ => null,
    };

    private static List<SymbolContract> Gather(Symbol symbol)
    {
        var lineage = Ancestry.IsMangled(symbol.Name) ? null : Ancestry.ClassOf(symbol.Receiver)?.Lineage;
        var further = Ancestry.Declarations(lineage ?? [], symbol.Name)
            .Where(other => !ReferenceEquals(other.Declaration, symbol.Declaration));
        return [.. Ancestry.PromisesOn(further.Prepend(symbol))];
    }
}

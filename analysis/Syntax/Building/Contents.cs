using System.Collections.Immutable;

namespace Floorwalker.Analysis.Syntax.Building;

/// <summary>What stands between the brackets of anything but a dict.</summary>
internal struct Contents
{
    private Series<Expression> _items;

    public readonly Series<Expression> Items => _items;

    public bool HasComma { get; set; }

    /// <summary>The default value unless it is a comprehension.</summary>
    public ImmutableArray<ComprehensionClause> Clauses { get; set; }

    /// <summary>The first <c>:=</c> that has no parentheses of its own.</summary>
    public Expression? BareWalrus { get; private set; }

    public void Add(Expression item, bool isBareWalrus)
    {
        _items.Add(item);
        BareWalrus ??= isBareWalrus ? item : null;
    }
}

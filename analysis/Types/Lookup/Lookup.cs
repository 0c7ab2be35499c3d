using System.Collections.Immutable;
using Floorwalker.Analysis.Releases;

namespace Floorwalker.Analysis.Types;

/// <summary>The answer to "does this exist here?": present, absent, or unknown.</summary>
internal sealed record Lookup(Presence Presence)
{
    public static readonly Lookup Unknown = new(Presence.Unknown);

    /// <summary>Present, with nothing more known.</summary>
    public static readonly Lookup Present = new(Presence.Present);

    /// <summary>What was found. There are several when the receiver may be one of several things.</summary>
    public ImmutableArray<Symbol> Symbols { get; init; } = [];

    /// <summary>The module that was found, which no declaration stands for.</summary>
    public Module? Module { get; init; }

    /// <summary>Something that could not be read may come before what was found.</summary>
    public bool MayBeHidden { get; init; }

    /// <summary>For something absent: where it was sought, nearest first. Later releases there may have it.</summary>
    public ImmutableArray<ModuleSource> Searched { get; init; } = [];

    /// <summary>For an absent member: the classes that were searched.</summary>
    public ImmutableArray<ClassValue> Classes { get; init; } = [];

    /// <summary>Absent as a method. As plain data it may be there, since callers can set any attribute.</summary>
    public bool MayBeData { get; init; }

    public bool IsPresent => Presence == Presence.Present;

    public bool IsAbsent => Presence == Presence.Absent;

    /// <summary>The one declaration that the name surely means.</summary>
    public Symbol? Symbol => Symbols is [var only] && !MayBeHidden ? only : null;

    public Value Value => Module ?? (MayBeHidden || Symbols.IsEmpty ? Value.Unknown
        : Symbols is [var only] ? only.Value
        : Value.Union(Symbols.Select(symbol => symbol.Value)));

    public static Lookup Of(Module module) => Present with { Module = module };

    public static Lookup Of(Symbol symbol) => Present with { Symbols = [symbol] };

    public static Lookup Missing(params ImmutableArray<ModuleSource> searched) => new(Presence.Absent) { Searched = searched };

    /// <summary>The answer when any of several may be the one that counts: absent only when all are.</summary>
    public static Lookup Any(IEnumerable<Lookup> lookups)
    {
        var all = lookups.ToList();
        if (all.Count <= 1)
        {
            return all.FirstOrDefault() ?? Unknown;
        }

        if (all.Exists(lookup => lookup.IsPresent))
        {
            var symbols = all.SelectMany(lookup => lookup.Symbols);
            return Present with
            {
                Symbols = [.. symbols.DistinctBy(symbol => symbol.Declaration, ReferenceEqualityComparer.Instance)],
                MayBeHidden = all.Exists(lookup => lookup.MayBeHidden || lookup.Symbols.IsEmpty),
            };
        }

        return !all.TrueForAll(lookup => lookup.IsAbsent) ? Unknown : new(Presence.Absent)
        {
            Searched = [.. all.SelectMany(lookup => lookup.Searched).Distinct()],
            Classes = [.. all.SelectMany(lookup => lookup.Classes).Distinct()],
            MayBeData = all.Exists(lookup => lookup.MayBeData),
        };
    }
}

using System.Collections.Immutable;
using Floorwalker.Analysis.Releases;

namespace Floorwalker.Analysis.Types;

/// <summary>The answer to "does this exist here?": present, absent, or unknown with a reason.</summary>
internal sealed record Lookup(Presence Presence)
{
    /// <summary>Unknown for no more exact reason than that the code was not understood.</summary>
    public static readonly Lookup Unknown = UnknownBecause(UnknownReason.NotUnderstood);

    /// <summary>Present, with nothing more known.</summary>
    public static readonly Lookup Present = new(Presence.Present);

    /// <summary>Why the answer is unknown. Null when it is present or absent.</summary>
    public UnknownReason? Reason { get; private init; } =
        Presence == Presence.Unknown ? UnknownReason.NotUnderstood : null;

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

    /// <summary>No ancestor spells it, but one is given members whose names could not be worked out.</summary>
    public bool MayBeGenerated { get; init; }

    /// <summary>For a call or an override that does not fit: why it does not.</summary>
    public Mismatch? Mismatch { get; init; }

    public bool IsPresent => Presence == Presence.Present;

    public bool IsAbsent => Presence == Presence.Absent;

    public bool IsUnknown => Presence == Presence.Unknown;

    /// <summary>What was found is the project's own, so no release brings it or takes it away.</summary>
    public bool IsInProject => !Symbols.IsEmpty && Symbols.All(symbol => symbol.Module.Source.IsProject);

    /// <summary>The one declaration that the name surely means.</summary>
    public Symbol? Symbol => Symbols is [var only] && !MayBeHidden ? only : null;

    /// <summary>The value of what was found.</summary>
    public Value Value
    {
        get
        {
            if (Module is not null)
            {
                return Module;
            }

            if (MayBeHidden || Symbols.IsEmpty)
            {
                return Value.Unknown;
            }

            return Symbols is [var only] ? only.Value : Value.Union(Symbols.Select(symbol => symbol.Value));
        }
    }

    public static Lookup Of(Module module) => Present with { Module = module };

    public static Lookup Of(Symbol symbol) => Present with { Symbols = [symbol] };

    public static Lookup Missing(params ImmutableArray<ModuleSource> searched) =>
        new(Presence.Absent) { Searched = searched };

    public static Lookup UnknownBecause(UnknownReason reason) => new(Presence.Unknown) { Reason = reason };

    /// <summary>The answer for something that Python has from version 3.<paramref name="minor"/> on.</summary>
    public static Lookup SincePython(int minor, PythonEnvironment environment) =>
        environment.Key.Python.Minor >= minor ? Present : Missing(ModuleSource.Python);

    /// <summary>Joins the answers for several candidates: present when one is, and absent only when all are.</summary>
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

        if (all.Find(lookup => lookup.IsUnknown) is { } unknown)
        {
            return unknown;
        }

        return new Lookup(Presence.Absent)
        {
            Searched = [.. all.SelectMany(lookup => lookup.Searched).Distinct()],
            Classes = [.. all.SelectMany(lookup => lookup.Classes).Distinct()],
            MayBeData = all.Exists(lookup => lookup.MayBeData),
            MayBeGenerated = all.Exists(lookup => lookup.MayBeGenerated),
            Mismatch = all[0].Mismatch,
        };
    }
}

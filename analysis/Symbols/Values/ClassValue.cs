using System.Collections.Immutable;
using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Symbols;

/// <summary>A class in one world.</summary>
internal sealed class ClassValue(Module module, ClassDeclaration declaration) : Value
{
    /// <summary>No real hierarchy is this deep, and a made-up one must not cost its square.</summary>
    private const int LongestOrder = 200;

    private ImmutableArray<ClassValue?> _order;
    private ImmutableArray<string> _typeParameters;
    private Term? _slot;

    public Module Module { get; } = module;

    public ClassDeclaration Declaration { get; } = declaration;

    public override string FullName => field ??= $"{Module.Name}.{Declaration.QualifiedName}";

    public InstanceValue Instance => field ??= new InstanceValue(this);

    /// <summary>The frame of its methods, read without a call.</summary>
    public Frame Frame => field ??= new Frame(Module, Module.Frame) { Self = Instance, Owner = this };

    /// <summary>The names in its own <c>__slots__</c>.</summary>
    public Patterns? Slots => Declaration.Members.GetValueOrDefault("__slots__") is { } slots
        ? Patterns.Of(_slot ??= new ProtocolTerm(Protocol.Element, slots.Value), Frame)
        : null;

    public bool IsObject => Module.Shelf.IsPython && FullName == "builtins.object";

    /// <summary>Python's method resolution order, from this class on. Null is a base that does not resolve.</summary>
    public ImmutableArray<ClassValue?> Order
    {
        get
        {
            if (_order.IsDefault)
            {
                // What a cycle of bases sees of this class.
                (_order, IsBeingOrdered) = ([this, null], true);
                (_order, IsBeingOrdered) = (Linearise(), false);
            }

            return _order;
        }
    }

    public bool IsBeingOrdered { get; private set; }

    /// <summary>The look-ups that have been made in it, and in its plain instance.</summary>
    public Dictionary<(string Name, bool OnClass), Lookup> Found => field ??= [];

    /// <summary>The classes of its order that resolve.</summary>
    public ImmutableArray<ClassValue> Lineage => Order.RemoveAll(owner => owner is null)!;

    /// <summary>The metaclasses that it and its ancestors name; null stands for one that does not resolve.</summary>
    public IReadOnlyList<ClassValue?> Metaclasses => field ??=
    [
        .. Lineage.Where(type => type.Declaration.Metaclass is not null)
            .Select(type => type.Module.Frame.Evaluate(type.Declaration.Metaclass!).Sole as ClassValue).Distinct(),
    ];

    /// <summary>The same class as the stubs of its module, or of a package that exports it, declare it.</summary>
    public IReadOnlyList<ClassValue> Twins => field ??=
        [.. Module.Stubs.Concat(StubsOfExporters()).Select(TwinIn).OfType<ClassValue>()];

    public ImmutableArray<string> TypeParameters
    {
        get
        {
            if (_typeParameters.IsDefault)
            {
                _typeParameters = [];
                var listed = Declaration.TypeParameters;
                _typeParameters = listed.IsEmpty ? Generics.ParametersOf(this) : listed;
            }

            return _typeParameters;
        }
    }

    /// <summary>Whether it names a form such as <c>typing.Protocol</c> among its own bases.</summary>
    public bool HasBase(string form) => Declaration.Bases.Any(
        term => Module.Frame.Evaluate(term is IndexTerm index ? index.Receiver : term).FullName == form);

    public bool Inherits(string fullName) => Lineage.Any(type => type.FullName == fullName);

    /// <summary>The classes that one of its bases may be; null stands for one that does not resolve.</summary>
    public IEnumerable<ClassValue?> Resolve(Term baseTerm) =>
        Module.Frame.Evaluate(baseTerm is IndexTerm index ? index.Receiver : baseTerm).Alternatives
            .Where(value => value.FullName is not ("typing.Generic" or "typing.Protocol"))
            .Select(value => value switch
            {
                ClassValue type => type,
                TypeValue alias => alias.Origin,
                { FullName: "typing.NamedTuple" } => Module.World.Importer.Standard("typing")?.Summary?.Names
                    .GetValueOrDefault("NamedTuple")?.Value is ClassTerm tuple
                    ? Module.World.Importer.Standard("typing")!.ClassOf(tuple.Class)
                    : null,
                _ => null,
            });

    private ImmutableArray<ClassValue?> Linearise()
    {
        var all = new List<ClassValue?> { this };
        foreach (var parent in Declaration.Bases.SelectMany(Resolve))
        {
            all.AddRange(parent?.Order ?? [null]);
        }

        if (!IsObject && Module.World.PythonClass("builtins", "object") is { } root)
        {
            all.Add(root);
        }

        return all.Count > LongestOrder ? [this, null] : [.. all.Where(IsInPlace)];

        // A class shared by two bases comes after both, which is all of C3 that a look-up depends on.
        bool IsInPlace(ClassValue? type, int index) =>
            index == 0 || type is null || type != this && all.LastIndexOf(type) == index;
    }

    private IEnumerable<Module> StubsOfExporters()
    {
        for (var package = Module.Parent; package is not null; package = package.Parent)
        {
            var exports = package.Stubs.Any() && ModuleLookup.Find(package, Declaration.Name).Value == this;
            foreach (var stub in exports ? package.Stubs : [])
            {
                yield return stub;
            }
        }
    }

    private ClassValue? TwinIn(Module stub)
    {
        var names = stub.Summary?.Names;
        ClassDeclaration? twin = null;
        foreach (var part in Declaration.QualifiedName.Split('.'))
        {
            twin = (names?.GetValueOrDefault(part)?.Value as ClassTerm)?.Class;
            names = twin?.Members;
        }

        return twin is null ? null : stub.ClassOf(twin);
    }
}

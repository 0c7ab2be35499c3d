using System.Collections.Immutable;
using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>A class in one world.</summary>
internal sealed class ClassValue(Module module, ClassDeclaration declaration) : Value
{
    /// <summary>No real hierarchy is this deep, and a made-up one must not cost its square.</summary>
    private const int LongestOrder = 200;

    private ImmutableArray<ClassValue?> _mro;
    private ImmutableArray<string> _typeParameters;
    private Term? _slot;

    public Module Module { get; } = module;

    public ClassDeclaration Declaration { get; } = declaration;

    public override string FullName => field ??= $"{Module.Name}.{Declaration.QualifiedName}";

    public InstanceValue Instance => field ??= new InstanceValue(this);

    /// <summary>The frame of its methods, read without a call.</summary>
    public EvaluationContext Context => field ??= new EvaluationContext(Module, Module.Context) { Self = Instance, Owner = this };

    /// <summary>The names in its own <c>__slots__</c>.</summary>
    public StringSet? Slots => Declaration.Members.GetValueOrDefault("__slots__") is { } slots
        ? StringSet.Of(_slot ??= new ProtocolTerm(Protocol.Element, slots.Value), Context)
        : null;

    public bool IsObject => Module.Source.IsPython && FullName == "builtins.object";

    /// <summary>Python's method resolution order, from this class on. Null is a base that does not resolve.</summary>
    public ImmutableArray<ClassValue?> Mro
    {
        get
        {
            if (_mro.IsDefault)
            {
                // What a cycle of bases sees of this class.
                (_mro, IsBeingOrdered) = ([this, null], true);
                (_mro, IsBeingOrdered) = (Linearise(), false);
            }

            return _mro;
        }
    }

    public bool IsBeingOrdered { get; private set; }

    /// <summary>The look-ups that have been made in it, and in its plain instance.</summary>
    public Dictionary<(string Name, bool OnClass), Lookup> Found => field ??= [];

    /// <summary>The classes of its order that resolve.</summary>
    public ImmutableArray<ClassValue> Lineage => Mro.RemoveAll(owner => owner is null)!;

    /// <summary>The metaclasses that it and its ancestors name; null stands for one that does not resolve.</summary>
    public IReadOnlyList<ClassValue?> Metaclasses => field ??=
    [
        .. Lineage.Where(type => type.Declaration.Metaclass is not null)
            .Select(type => type.Module.Context.Evaluate(type.Declaration.Metaclass!).WithoutNone as ClassValue).Distinct(),
    ];

    /// <summary>The same class as the stubs of its module, or of a package that exports it, declare it.</summary>
    public IReadOnlyList<ClassValue> StubDeclarations => field ??=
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
        term => Module.Context.Evaluate(term is IndexTerm index ? index.Receiver : term).FullName == form);

    public bool Inherits(string fullName) => Lineage.Any(type => type.FullName == fullName);

    /// <summary>The classes that one of its bases may be; null stands for one that does not resolve.</summary>
    public IEnumerable<ClassValue?> Resolve(Term baseTerm) =>
        Module.Context.Evaluate(baseTerm is IndexTerm index ? index.Receiver : baseTerm).Alternatives
            .Where(value => value.FullName is not ("typing.Generic" or "typing.Protocol"))
            .Select(value => value switch
            {
                ClassValue type => type,
                TypeValue alias => alias.Origin,
                { FullName: "typing.NamedTuple" } => Module.Environment.Importer.Standard("typing")?.Summary?.Names
                    .GetValueOrDefault("NamedTuple")?.Value is ClassTerm tuple
                    ? Module.Environment.Importer.Standard("typing")!.ClassOf(tuple.Class)
                    : null,
                _ => null,
            });

    private ImmutableArray<ClassValue?> Linearise()
    {
        var all = new List<ClassValue?> { this };
        foreach (var parent in Declaration.Bases.SelectMany(Resolve))
        {
            all.AddRange(parent?.Mro ?? [null]);
        }

        if (!IsObject && Module.Environment.PythonClass("builtins", "object") is { } root)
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

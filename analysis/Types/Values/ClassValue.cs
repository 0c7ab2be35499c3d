using System.Collections.Immutable;
using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>A class in one environment.</summary>
internal sealed class ClassValue(Module module, ClassDeclaration declaration) : Value
{
    /// <summary>No real hierarchy is this deep, and a made-up one must not cost its square.</summary>
    private const int LongestMro = 200;

    private ImmutableArray<ClassValue?> _mro;
    private ImmutableArray<string> _typeParameters;
    private Term? _slot;
    private Dictionary<Value, EvaluationContext>? _contexts;

    public Module Module { get; } = module;

    public ClassDeclaration Declaration { get; } = declaration;

    public override string FullName => field ??= $"{Module.Name}.{Declaration.QualifiedName}";

    public InstanceValue Instance => field ??= new InstanceValue(this);

    /// <summary>The context of its methods, read without a call.</summary>
    public EvaluationContext Context =>
        field ??= new EvaluationContext(Module, Module.Context) { Self = Instance, Owner = this };

    /// <summary>The names in its own <c>__slots__</c>.</summary>
    public StringSet? Slots => Declaration.Members.GetValueOrDefault("__slots__") is { } slots
        ? StringSet.Of(_slot ??= new ProtocolTerm(Protocol.Element, slots.Value), Context)
        : null;

    public bool IsObject { get; } =
        module is { Source.IsPython: true, Name: "builtins" } && declaration.QualifiedName == "object";

    /// <summary>Python's method resolution order, from this class on. Null is a base that does not resolve.</summary>
    public ImmutableArray<ClassValue?> Mro
    {
        get
        {
            if (_mro.IsDefault)
            {
                // What a cycle of bases sees of this class.
                _mro = [this, null];
                IsBeingOrdered = true;
                _mro = Linearise();
                IsBeingOrdered = false;
            }

            return _mro;
        }
    }

    public bool HasUnknownBase => Mro.Contains(null);

    public bool IsBeingOrdered { get; private set; }

    /// <summary>The look-ups that have been made in it, and in its plain instance.</summary>
    public Dictionary<(string Name, bool OnClass), Lookup> Found => field ??= [];

    /// <summary>The classes of its MRO that resolve.</summary>
    public ImmutableArray<ClassValue> Lineage => Mro.RemoveAll(owner => owner is null)!;

    /// <summary>The metaclasses that it and its ancestors name; null stands for one that does not resolve.</summary>
    public IReadOnlyList<ClassValue?> Metaclasses =>
        field ??= [.. Lineage.Where(type => type.Declaration.Metaclass is not null).Select(OwnMetaclass).Distinct()];

    /// <summary>The same class as the stubs of its module, or of a package that exports it, declare it.</summary>
    public IReadOnlyList<ClassValue> StubDeclarations => field ??=
        [.. Module.Stubs.Concat(StubsOfExporters()).Select(DeclarationIn).OfType<ClassValue>()];

    /// <summary>The same class in the stub that stands beside its source.</summary>
    public ClassValue? InOwnStub =>
        Module.Stub is { } stub && StubDeclarations is [var first, ..] && first.Module == stub ? first : null;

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

    /// <summary>The context of its members when they are reached through a subclass, an instance or itself.</summary>
    public EvaluationContext ContextFor(Value receiver)
    {
        if (receiver == Instance)
        {
            return Context;
        }

        _contexts ??= [];
        if (!_contexts.TryGetValue(receiver, out var context))
        {
            context = new EvaluationContext(Module, Module.Context) { Self = receiver, Owner = this };

            // An instance with type arguments is made for one expression, so its context is not worth keeping.
            if (receiver is not InstanceValue { IsPlain: false })
            {
                _contexts[receiver] = context;
            }
        }

        return context;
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
                { FullName: "typing.NamedTuple" } => NamedTupleClass(),
                _ => null,
            });

    private static ClassValue? OwnMetaclass(ClassValue type) =>
        type.Module.Context.Evaluate(type.Declaration.Metaclass!).WithoutNone as ClassValue;

    /// <summary>The class behind <c>typing.NamedTuple</c>, which declares <c>_asdict</c> and the rest.</summary>
    private ClassValue? NamedTupleClass()
    {
        var typing = Module.Environment.Importer.Standard("typing");
        var declared = typing?.Summary?.Names.GetValueOrDefault("NamedTuple")?.Value;
        return declared is ClassTerm tuple ? typing!.ClassOf(tuple.Class) : null;
    }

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

        return all.Count > LongestMro ? [this, null] : [.. all.Where(IsInPlace)];

        // A class shared by two bases comes after both, which is all of C3 that a look-up depends on.
        bool IsInPlace(ClassValue? type, int index) =>
            index == 0 || type is null || (type != this && all.LastIndexOf(type) == index);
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

    private ClassValue? DeclarationIn(Module stub)
    {
        var names = stub.Summary?.Names;
        ClassDeclaration? declared = null;
        foreach (var part in Declaration.QualifiedName.Split('.'))
        {
            declared = (names?.GetValueOrDefault(part)?.Value as ClassTerm)?.Class;
            names = declared?.Members;
        }

        return declared is null ? null : stub.ClassOf(declared);
    }
}

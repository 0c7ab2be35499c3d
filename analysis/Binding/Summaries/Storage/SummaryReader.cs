using System.Collections.Immutable;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Binding;

/// <summary>Reads what <see cref="SummaryWriter"/> stored, field by field in the same order.</summary>
internal sealed class SummaryReader
{
    private readonly SummaryInput _input;
    private readonly StoredTermReader _terms;

    public SummaryReader(BinaryReader reader)
    {
        _input = new SummaryInput(reader);
        _terms = new StoredTermReader(_input);
    }

    public ModuleSummary Read()
    {
        var names = ReadDeclarations();
        var isStub = _input.ReadFlag();
        var summary = new ModuleSummary(names, isStub)
        {
            StarImports = _input.ReadList(_terms, static terms => (ModuleTerm)terms.Read()),
            LateImports = _input.ReadTexts(),
            Writes = ReadDynamicWrites(),
            Patches = _input.ReadTexts().ToHashSet(),
            Effects = ReadEffects(),
            Completion = _terms.Read(),
        };
        while (_terms.Pending.TryDequeue(out var definition))
        {
            if (definition is FunctionDeclaration function)
            {
                FillFunction(function);
            }
            else
            {
                FillClass((ClassDeclaration)definition);
            }
        }

        return summary;
    }

    private void FillFunction(FunctionDeclaration function)
    {
        var hasOwner = _input.ReadFlag();
        if (hasOwner)
        {
            function.Owner = _terms.ReadClass();
        }

        function.IsAsync = _input.ReadFlag();
        function.Decorators = _terms.ReadList();
        function.Parameters = _input.ReadList(this, static reader => reader.ReadParameter());
        function.Returns = _terms.ReadOptional();
        function.Previous = _terms.ReadOptional();
        function.Body = ReadBody();
    }

    private ParameterDeclaration ReadParameter() => new(
        Name: _input.ReadText(),
        Kind: (ParameterKind)_input.ReadNumber(),
        Annotation: _terms.ReadOptional(),
        Default: _terms.ReadOptional());

    private FunctionBody ReadBody() => new()
    {
        Exits = ReadExits(),
        IsGenerator = _input.ReadFlag(),
        IsPlain = _input.ReadFlag(),
        Forwards = ReadExits(),
        Keywords = _input.ReadTexts(),
        Writes = ReadDynamicWrites(),
        Effects = ReadEffects(),
    };

    private void FillClass(ClassDeclaration type)
    {
        type.Decorators = _terms.ReadList();
        type.Bases = _terms.ReadList();
        type.Metaclass = _terms.ReadOptional();
        type.TypeParameters = _input.ReadTexts();
        type.Members = ReadDeclarations();
        type.Attributes = ReadDeclarations();
        type.Writes = ReadDynamicWrites();
    }

    private Dictionary<string, Declaration> ReadDeclarations()
    {
        var count = _input.ReadNumber();
        var declarations = new Dictionary<string, Declaration>(count);
        for (var i = 0; i < count; i++)
        {
            var declaration = ReadDeclaration();
            declarations[declaration.Name] = declaration;
        }

        return declarations;
    }

    private Declaration ReadDeclaration()
    {
        var name = _input.ReadText();
        var line = _input.ReadNumber();
        var value = _terms.Read();
        var annotation = _terms.ReadOptional();
        return new Declaration(name, line, value, annotation)
        {
            IsFinalByComment = _input.ReadFlag(),
            IsImport = _input.ReadFlag(),
        };
    }

    private ImmutableArray<FunctionExit> ReadExits() => _input.ReadList(this, static reader => reader.ReadExit());

    private FunctionExit ReadExit() => new(Guard: _terms.Read(), Value: _terms.Read());

    private ImmutableArray<Effect> ReadEffects() => _input.ReadList(this, static reader => reader.ReadEffect());

    private Effect ReadEffect()
    {
        var kind = (EffectKind)_input.ReadNumber();
        return new Effect(kind, Guard: _terms.Read(), Value: _terms.Read());
    }

    private ImmutableArray<DynamicWrite> ReadDynamicWrites() =>
        _input.ReadList(this, static reader => reader.ReadDynamicWrite());

    private DynamicWrite ReadDynamicWrite()
    {
        var kind = (DynamicWriteKind)_input.ReadNumber();
        return new DynamicWrite(kind, Key: _terms.Read());
    }
}

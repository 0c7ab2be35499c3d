namespace Floorwalker.Analysis.Binding;

/// <summary>
/// Stores a summary. Terms point at functions and classes, which hold terms in turn, so a term writes only the name of
/// a function or class, and the contents follow at the end. A new field is written here and read in
/// <see cref="SummaryReader"/>; the round-trip test fails until it is.
/// </summary>
internal sealed class SummaryWriter
{
    private readonly SummaryOutput _output;
    private readonly StoredTermWriter _terms;

    private SummaryWriter(BinaryWriter writer)
    {
        _output = new SummaryOutput(writer);
        _terms = new StoredTermWriter(_output);
    }

    public static void Write(ModuleSummary summary, BinaryWriter writer) =>
        new SummaryWriter(writer).WriteModule(summary);

    private void WriteModule(ModuleSummary summary)
    {
        WriteDeclarations(summary.Names);
        _output.WriteFlag(summary.IsStub);
        _output.WriteList(summary.StarImports, _terms.Write);
        _output.WriteList(summary.LateImports, _output.WriteText);
        _output.WriteList(summary.Writes, WriteDynamicWrite);
        _output.WriteList(summary.Patches, _output.WriteText);
        _output.WriteList(summary.Effects, WriteEffect);
        _terms.Write(summary.Completion);
        while (_terms.Pending.TryDequeue(out var definition))
        {
            if (definition is FunctionDeclaration function)
            {
                WriteFunction(function);
            }
            else
            {
                WriteClass((ClassDeclaration)definition);
            }
        }
    }

    private void WriteFunction(FunctionDeclaration function)
    {
        _output.WriteFlag(function.Owner is not null);
        if (function.Owner is { } owner)
        {
            _terms.WriteClass(owner);
        }

        _output.WriteFlag(function.IsAsync);
        _terms.WriteList(function.Decorators);
        _output.WriteList(function.Parameters, WriteParameter);
        _terms.Write(function.Returns);
        _terms.Write(function.Previous);
        WriteBody(function.Body);
    }

    private void WriteParameter(ParameterDeclaration parameter)
    {
        _output.WriteText(parameter.Name);
        _output.WriteNumber((int)parameter.Kind);
        _terms.Write(parameter.Annotation);
        _terms.Write(parameter.Default);
    }

    private void WriteBody(FunctionBody body)
    {
        _output.WriteList(body.Exits, WriteExit);
        _output.WriteFlag(body.IsGenerator);
        _output.WriteFlag(body.IsPlain);
        _output.WriteList(body.Forwards, WriteExit);
        _output.WriteList(body.Keywords, _output.WriteText);
        _output.WriteList(body.Writes, WriteDynamicWrite);
        _output.WriteList(body.Effects, WriteEffect);
    }

    private void WriteClass(ClassDeclaration type)
    {
        _terms.WriteList(type.Decorators);
        _terms.WriteList(type.Bases);
        _terms.Write(type.Metaclass);
        _output.WriteList(type.TypeParameters, _output.WriteText);
        WriteDeclarations(type.Members);
        WriteDeclarations(type.Attributes);
        _output.WriteList(type.Writes, WriteDynamicWrite);
    }

    private void WriteDeclarations(IReadOnlyDictionary<string, Declaration> declarations) =>
        _output.WriteList([.. declarations.Values], WriteDeclaration);

    private void WriteDeclaration(Declaration declaration)
    {
        _output.WriteText(declaration.Name);
        _output.WriteNumber(declaration.Line);
        _terms.Write(declaration.Value);
        _terms.Write(declaration.Annotation);
        _output.WriteFlag(declaration.IsFinalByComment);
        _output.WriteFlag(declaration.IsImport);
    }

    private void WriteExit(FunctionExit exit)
    {
        _terms.Write(exit.Guard);
        _terms.Write(exit.Value);
    }

    private void WriteEffect(Effect effect)
    {
        _output.WriteNumber((int)effect.Kind);
        _terms.Write(effect.Guard);
        _terms.Write(effect.Value);
    }

    private void WriteDynamicWrite(DynamicWrite write)
    {
        _output.WriteNumber((int)write.Kind);
        _terms.Write(write.Key);
    }
}

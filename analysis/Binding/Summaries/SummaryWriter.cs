using System.Runtime.CompilerServices;

namespace Floorwalker.Analysis.Binding;

/// <summary>
/// Stores a summary. Each string, term and declaration is written once and then referred to by number. Terms and
/// declarations point at each other, so a declaration's contents wait until the term that names it is done.
/// </summary>
internal sealed class SummaryWriter
{
    private readonly BinaryWriter _output;
    private readonly Dictionary<string, int> _strings = [];
    private readonly Dictionary<object, int> _terms = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<object, int> _declarations = [];
    private readonly Queue<object> _unwritten = [];

    private SummaryWriter(BinaryWriter output)
    {
        _output = output;
        Array.ForEach(StoredSummary.Constants, term => _terms[term] = _terms.Count);
    }

    public static void Write(ModuleSummary summary, BinaryWriter output) => new SummaryWriter(output).Write(summary);

    private void Write(ModuleSummary summary)
    {
        Write(summary.Names);
        _output.Write(summary.IsStub);
        Each(summary.StarImports, Write);
        Each(summary.Writes, Write);
        Each(summary.Patches, Write);
        while (_unwritten.TryDequeue(out var declaration))
        {
            if (declaration is FunctionDeclaration function)
            {
                Contents(function);
            }
            else
            {
                Contents((ClassDeclaration)declaration);
            }
        }
    }

    private void Contents(FunctionDeclaration function)
    {
        _output.Write(function.Owner is not null);
        if (function.Owner is { } owner)
        {
            Refer(owner, owner.QualifiedName, owner.Line);
        }

        _output.Write(function.IsAsync);
        Each(function.Decorators, Write);
        Each(function.Parameters, parameter =>
        {
            Write(parameter.Name);
            Number((int)parameter.Kind);
            Write(parameter.Annotation);
            Write(parameter.Default);
        });
        Write(function.Returns);
        Write(function.Previous);
        Each(function.Body.Outcomes, Write);
        _output.Write(function.Body.IsGenerator);
        _output.Write(function.Body.IsPlain);
        Each(function.Body.Forwards, Write);
        Each(function.Body.Keywords, Write);
        Each(function.Body.Writes, Write);
    }

    private void Contents(ClassDeclaration type)
    {
        Each(type.Decorators, Write);
        Each(type.Bases, Write);
        Write(type.Metaclass);
        Each(type.TypeParameters, Write);
        Write(type.Members);
        Write(type.Attributes);
        Each(type.Writes, Write);
    }

    private void Write(Term? term)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (term is null)
        {
            Start(SummaryTag.Null);
        }
        else if (_terms.TryGetValue(term, out var number))
        {
            Start(SummaryTag.Again).Number(number);
        }
        else
        {
            Contents(term);
            _terms[term] = _terms.Count;
        }
    }

    private void Contents(Term term)
    {
        switch (term)
        {
            case LiteralTerm literal:
                Start(SummaryTag.Literal).Number((int)literal.Kind).Write(literal.Value);
                break;
            case GlobalTerm global:
                Start(SummaryTag.Global).Write(global.Name);
                break;
            case ModuleTerm module:
                Start(SummaryTag.Module).Number(module.Level).Write(module.Name);
                break;
            case MemberTerm member:
                Start(SummaryTag.Member).Terms(member.Receiver).Write(member.Name);
                _output.Write(member.IsImport);
                break;
            case CallTerm call:
                Start(SummaryTag.Call).Terms(call.Callee).Number(call.Arguments.Length);
                foreach (var (kind, keyword, value) in call.Arguments)
                {
                    Number((int)kind).Write(keyword ?? "");
                    Write(value);
                }

                break;
            case IndexTerm index:
                Start(SummaryTag.Index).Terms(index.Receiver, index.Index);
                break;
            case CollectionTerm collection:
                Start(SummaryTag.Collection).Number((int)collection.Kind).Each(collection.Items, Write);
                _output.Write(collection.IsRepeated);
                break;
            case OperationTerm operation:
                Start(SummaryTag.Operation).Write(operation.Operator);
                Each(operation.Operands, Write);
                break;
            case ProtocolTerm protocol:
                Start(SummaryTag.Protocol).Number((int)protocol.Protocol).Terms(protocol.Operand);
                break;
            case ChoiceTerm choice:
                Start(SummaryTag.Choice).Terms(choice.Test, choice.Then, choice.Else);
                break;
            case TypedTerm typed:
                Start(SummaryTag.Typed).Terms(typed.Annotation, typed.Assigned);
                break;
            case ParameterTerm { Function: var function } parameter:
                Start(SummaryTag.Parameter).Refer(function, function.Name, function.Line).Number(parameter.Position);
                break;
            case SuperTerm { Class: var type } super:
                Start(SummaryTag.Super).Refer(type, type.QualifiedName, type.Line).Terms(super.Self);
                break;
            case FunctionTerm { Function: var function }:
                Start(SummaryTag.Function).Refer(function, function.Name, function.Line);
                break;
            case ClassTerm { Class: var type }:
                Start(SummaryTag.Class).Refer(type, type.QualifiedName, type.Line);
                break;
            case TypeVariableTerm variable:
                Start(SummaryTag.TypeVariable).Write(variable.Name);
                break;
            default:
                throw new ArgumentException($"A {term.GetType().Name} cannot be stored.", nameof(term));
        }
    }

    private void Write(IReadOnlyDictionary<string, Declaration> table) => Each([.. table.Values], declaration =>
    {
        Write(declaration.Name);
        Number(declaration.Line).Terms(declaration.Value, declaration.Annotation);
        _output.Write(declaration.IsFinalByComment);
    });

    private void Write(FunctionExit outcome) => Terms(outcome.Guard, outcome.Value);

    private void Write(DynamicWrite write) => Number((int)write.Kind).Terms(write.Key);

    private void Write(string text)
    {
        var isNew = _strings.TryAdd(text, _strings.Count);
        Number(_strings[text]);
        if (isNew)
        {
            _output.Write(text);
        }
    }

    private SummaryWriter Refer(object declaration, string name, int line)
    {
        var isNew = _declarations.TryAdd(declaration, _declarations.Count);
        Number(_declarations[declaration]);
        if (isNew)
        {
            Write(name);
            Number(line);
            _unwritten.Enqueue(declaration);
        }

        return this;
    }

    private SummaryWriter Start(SummaryTag tag) => Number((int)tag);

    private SummaryWriter Number(int number)
    {
        _output.Write7BitEncodedInt(number);
        return this;
    }

    private SummaryWriter Terms(params ReadOnlySpan<Term?> terms)
    {
        foreach (var term in terms)
        {
            Write(term);
        }

        return this;
    }

    private void Each<T>(IReadOnlyCollection<T> items, Action<T> write)
    {
        Number(items.Count);
        foreach (var item in items)
        {
            write(item);
        }
    }
}

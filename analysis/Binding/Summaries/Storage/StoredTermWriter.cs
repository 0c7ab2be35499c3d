using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace Floorwalker.Analysis.Binding;

/// <summary>
/// Writes terms. Each is written once and then referred to by number, so terms share their parts again when read.
/// </summary>
internal sealed class StoredTermWriter
{
    /// <summary>The terms that are compared by reference. They take the first numbers, and are never written.</summary>
    public static readonly ImmutableArray<Term> Singletons =
        [Term.Unknown, Term.Unbound, Term.TypeChecking, Term.Namespace, Term.True, Term.False, Term.None];

    private readonly SummaryOutput _output;
    private readonly Dictionary<Term, int> _termNumbers = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<object, int> _definitionNumbers = [];

    public StoredTermWriter(SummaryOutput output)
    {
        _output = output;
        foreach (var singleton in Singletons)
        {
            _termNumbers[singleton] = _termNumbers.Count;
        }
    }

    /// <summary>The functions and classes that have been named, and whose contents are still to be written.</summary>
    public Queue<object> Pending { get; } = [];

    public void Write(Term? term)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (term is null)
        {
            WriteTag(TermTag.Null);
            return;
        }

        if (_termNumbers.TryGetValue(term, out var number))
        {
            WriteTag(TermTag.BackReference);
            _output.WriteNumber(number);
            return;
        }

        WriteNew(term);
        _termNumbers[term] = _termNumbers.Count;
    }

    public void WriteList(ImmutableArray<Term> terms) => _output.WriteList(terms, Write);

    public void WriteClass(ClassDeclaration type) => WriteDefinition(type, type.QualifiedName, type.Line);

    private void WriteFunction(FunctionDeclaration function) => WriteDefinition(function, function.Name, function.Line);

    private void WriteDefinition(object definition, string name, int line)
    {
        var isNew = _definitionNumbers.TryAdd(definition, _definitionNumbers.Count);
        _output.WriteNumber(_definitionNumbers[definition]);
        if (isNew)
        {
            _output.WriteText(name);
            _output.WriteNumber(line);
            Pending.Enqueue(definition);
        }
    }

    private void WriteNew(Term term)
    {
        switch (term)
        {
            case LiteralTerm literal:
                WriteTag(TermTag.Literal);
                _output.WriteNumber((int)literal.Kind);
                _output.WriteText(literal.Value);
                break;
            case GlobalTerm global:
                WriteTag(TermTag.Global);
                _output.WriteText(global.Name);
                break;
            case ModuleTerm module:
                WriteTag(TermTag.Module);
                _output.WriteNumber(module.Level);
                _output.WriteText(module.Name);
                break;
            case MemberTerm member:
                WriteTag(TermTag.Member);
                Write(member.Receiver);
                _output.WriteText(member.Name);
                _output.WriteFlag(member.IsImport);
                break;
            case CallTerm call:
                WriteTag(TermTag.Call);
                Write(call.Callee);
                _output.WriteList(call.Arguments, WriteArgument);
                break;
            case IndexTerm index:
                WriteTag(TermTag.Index);
                Write(index.Receiver);
                Write(index.Index);
                break;
            case CollectionTerm collection:
                WriteTag(TermTag.Collection);
                _output.WriteNumber((int)collection.Kind);
                WriteList(collection.Items);
                _output.WriteFlag(collection.IsRepeated);
                break;
            case OperationTerm operation:
                WriteTag(TermTag.Operation);
                _output.WriteText(operation.Operator);
                WriteList(operation.Operands);
                break;
            case ProtocolTerm protocol:
                WriteTag(TermTag.Protocol);
                _output.WriteNumber((int)protocol.Protocol);
                Write(protocol.Operand);
                break;
            case ChoiceTerm choice:
                WriteTag(TermTag.Choice);
                Write(choice.Test);
                Write(choice.Then);
                Write(choice.Else);
                break;
            case TypedTerm typed:
                WriteTag(TermTag.Typed);
                Write(typed.Annotation);
                Write(typed.Assigned);
                break;
            case ParameterTerm parameter:
                WriteTag(TermTag.Parameter);
                WriteFunction(parameter.Function);
                _output.WriteNumber(parameter.Position);
                break;
            case SuperTerm super:
                WriteTag(TermTag.Super);
                WriteClass(super.Class);
                Write(super.Self);
                break;
            case FunctionTerm function:
                WriteTag(TermTag.Function);
                WriteFunction(function.Function);
                break;
            case ClassTerm type:
                WriteTag(TermTag.Class);
                WriteClass(type.Class);
                break;
            case TypeVariableTerm variable:
                WriteTag(TermTag.TypeVariable);
                _output.WriteText(variable.Name);
                break;
            default:
                throw new ArgumentException($"A {term.GetType().Name} cannot be stored.", nameof(term));
        }
    }

    private void WriteArgument(ArgumentTerm argument)
    {
        _output.WriteNumber((int)argument.Kind);
        _output.WriteOptionalText(argument.Keyword);
        Write(argument.Value);
    }

    private void WriteTag(TermTag tag) => _output.WriteNumber((int)tag);
}

using System.Collections.Immutable;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Binding;

/// <summary>Reads <c>def</c>, <c>lambda</c>, <c>class</c> and <c>type</c>.</summary>
internal sealed class DefinitionBinder(Binder binder)
{
    public void Bind(FunctionDefinition definition)
    {
        var function = new FunctionDeclaration(definition.Name.Text, definition.Name.Span.Line)
        {
            Owner = binder.Open.Scope.Class,
            IsAsync = definition.IsAsync,
            Decorators = ImmutableArray.CreateRange(definition.Decorators, binder.Calls.BindDecorator),
        };
        if (binder.Open.Flow[function.Name] is ChoiceTerm or FunctionTerm { Function.Decorators.IsEmpty: false })
        {
            function.Previous = binder.Open.Flow[function.Name];
        }

        WithTypeParameters(definition.TypeParameters, () =>
        {
            function.Parameters = ImmutableArray.CreateRange(definition.Parameters, Declare);
            function.Returns = binder.Annotations.Bind(definition.Returns, AnnotationPlace.Return);
        });
        binder.Uses?.Add(new FunctionUse(definition.Name.Span, binder.FlowContext, function));
        binder.Names.Bind(definition.Name, new FunctionTerm(function), BindingKind.Definition);

        var context = binder.FlowContext;
        var outer = binder.Open;
        outer.Host.Postponed.Add(() => BindBody(function, definition.Body, context, outer));
    }

    /// <summary>A lambda is read in place, as it mostly runs in place, among the variables of its loop.</summary>
    /// <param name="given">What its first parameter is known to be handed.</param>
    public Term Bind(LambdaExpression lambda, Term? given = null)
    {
        var function = new FunctionDeclaration("<lambda>", lambda.Span.Line)
        {
            Parameters = ImmutableArray.CreateRange(lambda.Parameters, Declare),
        };
        var context = binder.FlowContext with { Lambda = function };
        if (context.IsTestCase)
        {
            context = context with { Caught = Failures.All };
        }

        var result = binder.Aside(context, () =>
        {
            for (var i = 0; i < function.Parameters.Length; i++)
            {
                binder.Open.Flow[function.Parameters[i].Name] = new ParameterTerm(function, i);
            }

            if (given is not null && function.Parameters is [var first, ..])
            {
                binder.Open.Flow[first.Name] = given;
            }

            return binder.Expressions.Bind(lambda.Body);
        });
        function.Body = new FunctionBody { Exits = [new FunctionExit(Term.True, result)], IsPlain = true };
        return new FunctionTerm(function);
    }

    public void Bind(ClassDefinition definition)
    {
        var type = new ClassDeclaration(binder.Open.Scope.Qualify(definition.Name.Text), definition.Name.Span.Line)
        {
            Decorators = ImmutableArray.CreateRange(definition.Decorators, binder.Calls.BindDecorator),
            TypeParameters = [.. definition.TypeParameters.Select(parameter => parameter.Name.Text)],
        };
        var bases = definition.Arguments.Where(argument => argument.Keyword is null).ToList();
        WithTypeParameters(definition.TypeParameters, () =>
        {
            type.Bases = [.. bases.Select(Base)];
            foreach (var (_, keyword, value) in definition.Arguments.Where(argument => argument.Keyword is not null))
            {
                var term = binder.Expressions.Bind(value);
                if (keyword?.Text == "metaclass")
                {
                    type.Metaclass = term;
                }
            }
        });
        UnwrapMetaclass(type);
        ImmutableArray<Span> spans = [.. type.Bases.Select((_, at) => bases[Math.Min(at, bases.Count - 1)].Value.Span)];
        binder.Uses?.Add(new ClassUse(definition.Name.Span, binder.FlowContext, type, spans));

        var open = new ScopeBuilder(new Scope(binder.FlowContext, type), binder.Open);
        foreach (var name in type.TypeParameters)
        {
            open.Flow[name] = new TypeVariableTerm(name);
        }

        var context = binder.FlowContext with { Scope = open.Scope, Guard = Term.True, Branch = null };
        Inside(open, context, () => binder.Statements.Bind(definition.Body));
        type.Members = open.Close();
        type.Attributes = open.Attributes;
        binder.Names.Bind(definition.Name, new ClassTerm(type), BindingKind.Definition);
    }

    public void Bind(TypeAliasStatement alias)
    {
        var unevaluated = binder.FlowContext with { Evaluation = Evaluation.Never };
        var value = Term.Unknown;
        WithTypeParameters(alias.TypeParameters, () => value = binder.Aside(unevaluated, BindValue));
        binder.Names.Bind(alias.Name, value, BindingKind.Assignment);

        Term BindValue() => binder.Annotations.Unquote(binder.Expressions.Bind(alias.Value));
    }

    public static void BindPostponed(ScopeBuilder open)
    {
        foreach (var bind in open.Postponed)
        {
            bind();
        }

        open.Postponed.Clear();
    }

    /// <summary>The two spellings of <c>metaclass=</c> in code that also ran on Python 2, as many floors did.</summary>
    private static void UnwrapMetaclass(ClassDeclaration type)
    {
        if (type.Bases.FirstOrDefault(term => IsCallOf("with_metaclass", term)) is CallTerm maker)
        {
            type.Metaclass = maker.Arguments[0].Value;
            type.Bases = [.. type.Bases.SelectMany(term => ReferenceEquals(term, maker)
                ? maker.Arguments.Skip(1).Select(argument => argument.Value)
                : [term])];
        }

        if (type.Decorators.FirstOrDefault(term => IsCallOf("add_metaclass", term)) is CallTerm adder)
        {
            type.Metaclass = adder.Arguments[0].Value;
            type.Decorators = type.Decorators.RemoveAll(term => ReferenceEquals(term, adder));
        }

        static bool IsCallOf(string name, Term term) =>
            term is CallTerm { Arguments: [_, ..] } call && SyntacticNames.Last(call.Callee) == name
            && call.Arguments.All(argument => argument.Kind == ArgumentKind.Positional);
    }

    private Term Base(Argument argument)
    {
        var term = binder.Expressions.Bind(argument.Value);
        if (argument.Kind != ArgumentKind.Positional)
        {
            return Term.Unknown;
        }

        return term is IndexTerm ? binder.Annotations.Unquote(term) : term;
    }

    private ParameterDeclaration Declare(Parameter parameter) => new(
        parameter.Name.Text,
        parameter.Kind,
        binder.Annotations.Bind(parameter.Annotation, AnnotationPlace.Parameter),
        parameter.Default is null ? null : binder.Expressions.Bind(parameter.Default));

    private void WithTypeParameters(ImmutableArray<TypeParameter> parameters, Action read)
    {
        var flow = binder.Open.Flow;
        binder.Open.Flow = parameters.IsEmpty ? flow : new Flow(flow);
        foreach (var parameter in parameters)
        {
            binder.Open.Flow[parameter.Name.Text] = new TypeVariableTerm(parameter.Name.Text);
        }

        read();
        binder.Open.Flow = flow;
    }

    private void BindBody(
        FunctionDeclaration function, ImmutableArray<Statement> body, FlowContext definition, ScopeBuilder outer)
    {
        var open = new ScopeBuilder(new Scope(definition, function: function), outer) { Locals = BoundNames.In(body) };
        for (var i = 0; i < function.Parameters.Length; i++)
        {
            var parameter = new ParameterTerm(function, i);
            var name = parameter.Parameter.Name;
            open.Locals.Add(name);
            open.Flow[name] = parameter;
            open.Declarations[name] = new Declaration(name, function.Line, parameter);
            var isNested = outer.Scope.Function is not null && parameter.Parameter.Default is not null;
            binder.Keywords.Watch(parameter, isNested);
        }

        var keywordsBefore = binder.Keywords.Count;
        Inside(open, new FlowContext(open.Scope, Term.True) { IsDead = definition.IsDead }, () =>
        {
            binder.Statements.Bind(body);
            if (!binder.HasExited)
            {
                open.Returns.Add(new FunctionExit(binder.FlowContext.Guard, Term.None));
            }

            BindPostponed(open);
        });
        function.Body = new FunctionBody
        {
            Exits = [.. open.Yields.Count > 0 ? open.Yields : open.Returns],
            IsGenerator = open.Yields.Count > 0,
            IsPlain = IsPlain(body),
            Forwards = binder.Keywords.Release(function),
            Keywords = binder.Keywords.ReadSince(keywordsBefore),
            Writes = [.. open.Writes],
            Effects = open.Effects.Close(body),
        };
        if (outer.Host.Scope.Function is not null)
        {
            outer.Host.Effects.NoteInnerFunction(function.Body.Effects);
        }
    }

    private void Inside(ScopeBuilder open, FlowContext context, Action read)
    {
        var before = (binder.Open, binder.FlowContext, binder.HasExited);
        (binder.Open, binder.FlowContext, binder.HasExited) = (open, context, false);
        read();
        (binder.Open, binder.FlowContext, binder.HasExited) = before;
    }

    private static bool IsPlain(ImmutableArray<Statement> block) => block.All(statement => statement switch
    {
        ReturnStatement or PassStatement or FunctionDefinition => true,
        ExpressionStatement { Value: LiteralExpression } => true,
        IfStatement or TryStatement => BoundNames.BlocksOf(statement).All(IsPlain),
        Assignment { Targets: [AttributeExpression target] } => SyntacticNames.IsDunder(target.Name.Text),
        ExpressionStatement { Value: CallExpression { Callee: NameExpression { Name: "setattr" } } call } =>
            call.Arguments is [_, { Value: LiteralExpression name }, _] && SyntacticNames.IsDunder(name.Value),
        _ => false,
    });
}

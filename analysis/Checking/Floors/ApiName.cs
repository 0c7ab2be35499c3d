using System.Collections.Immutable;
using System.Text.RegularExpressions;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Checking;

/// <summary>
/// An API as a person writes it: <c>click.Option</c>, <c>click.Option(deprecated=True)</c>, <c>zip(strict=)</c> or
/// <c>pathlib.Path("src").walk()</c>.
/// </summary>
/// <param name="Path">The dotted name up to the first call.</param>
/// <param name="Steps">The calls and attributes after it.</param>
internal sealed partial record ApiName(string Path, ImmutableArray<Expression> Steps)
{
    private const int MaxLength = 1_000;

    private static readonly ArgumentTerm AnyArguments = new(ArgumentKind.DoubleStar, null, Term.Unknown);

    /// <exception cref="CannotRunException">The text is not a name or a call.</exception>
    public static ApiName Parse(string text)
    {
        // A decorator and an awaited call name the same API as the plain call.
        var code = OmittedValue().Replace(Prefix().Replace(text.Trim(), ""), "=...");
        var expression = text.Length > MaxLength ? null : PythonParser.ParseExpression(code);
        return Of(expression) ?? throw new CannotRunException(
            $"'{Quote.Plain(text)}' is not a name or a call; write one such as 'click.Option(deprecated=True)'");
    }

    /// <summary>Reads <c>zip(strict)</c> as <c>zip(strict=)</c>. Null for a name of any other shape.</summary>
    public ApiName? WithArgumentAsKeyword()
    {
        if (Steps is not [CallExpression { Arguments: [{ Keyword: null, Value: NameExpression name } argument] } call])
        {
            return null;
        }

        var keyword = argument with { Keyword = new Identifier(name.Name, name.Span) };
        return this with { Steps = [call with { Arguments = [keyword] }] };
    }

    /// <summary>Present when every part is; otherwise the answer for a part that is not.</summary>
    public Lookup Find(PythonEnvironment environment)
    {
        var found = DottedNames.Find(Path, environment);
        var value = found.Value;
        foreach (var step in Steps)
        {
            if (!found.IsPresent)
            {
                break;
            }

            if (step is AttributeExpression attribute)
            {
                found = Members.Find(value, attribute.Name.Text);
                value = found.Value;
            }
            else
            {
                found = FindKeywords(value, (CallExpression)step) ?? found;
                value = ResultOf(value, environment);
            }
        }

        return found;
    }

    private static ApiName? Of(Expression? expression)
    {
        switch (expression)
        {
            case NameExpression name:
                return new(name.Name, []);
            case AttributeExpression attribute:
                var receiver = Of(attribute.Receiver);
                return receiver is { Steps: [] }
                    ? new($"{receiver.Path}.{attribute.Name.Text}", [])
                    : receiver?.Then(attribute);
            case CallExpression call:
                return Of(call.Callee)?.Then(call);
            default:
                return null;
        }
    }

    /// <summary>The least certain answer for a call's keywords; null when it has none.</summary>
    private static Lookup? FindKeywords(Value callee, CallExpression call)
    {
        var answers = call.Arguments
            .Select(argument => argument.Keyword?.Text)
            .OfType<string>()
            .Select(keyword => KeywordLookup.Find(callee, keyword, site: null))
            .ToList();
        return answers.Find(answer => answer.IsAbsent)
            ?? answers.Find(answer => answer.IsUnknown)
            ?? answers.LastOrDefault();
    }

    private static Value ResultOf(Value callee, PythonEnvironment environment)
    {
        var call = new CallTerm(new ValueTerm(callee), [AnyArguments]);
        return environment.Importer.Standard("builtins")?.Context.Evaluate(call) ?? Value.Unknown;
    }

    [GeneratedRegex(@"^(@|await\s+|import\s+)")]
    private static partial Regex Prefix();

    [GeneratedRegex(@"=\s*(?=[,)])")]
    private static partial Regex OmittedValue();

    private ApiName Then(Expression step) => this with { Steps = Steps.Add(step) };
}

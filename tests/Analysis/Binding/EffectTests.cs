using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Tests.Binding;

public sealed class EffectTests
{
    [Theory]
    [InlineData("warn('old')", true)]
    [InlineData("if a:\n        raise ValueError\n    warn('old')", true)]
    [InlineData("try:\n        warn('old')\n    finally:\n        pass", true)]
    [InlineData("if a:\n        return 1\n    warn('old')", false)]
    [InlineData("if a:\n        warn('old')", false)]
    [InlineData("for b in a:\n        warn('old')", false)]
    [InlineData("for b in a:\n        return b\n    warn('old')", false)]
    [InlineData("try:\n        a()\n    except OSError:\n        warn('old')", false)]
    [InlineData("simplefilter('ignore')\n    warn('old')", false)]
    public void A_call_is_certain_only_when_every_return_passes_it(string body, bool isCertain)
    {
        var function = Define(body);
        var call = function.Body.Effects.Single(effect => effect.Kind == EffectKind.Call);
        var paths = new PathConditions(_ => null);

        Assert.Equal(isCertain, function.Body.Exits.All(exit => paths.Implies(exit.Guard, call.Guard)));
    }

    [Theory]
    [InlineData("raise TypeError('no')", true)]
    [InlineData("if a:\n        raise TypeError\n    raise ValueError", true)]
    [InlineData("if a:\n        raise TypeError", false)]
    [InlineData("...", false)]
    public void A_function_always_raises_when_no_path_returns(string body, bool alwaysRaises) =>
        Assert.Equal(alwaysRaises, FunctionEffects.AlwaysRaises(Define(body)));

    private static FunctionDeclaration Define(string body)
    {
        var summary = Binder.Summarise(PythonParser.Parse($"def f(a):\n    {body}\n"), isStub: false);
        return ((FunctionTerm)summary.Names["f"].Value).Function;
    }
}

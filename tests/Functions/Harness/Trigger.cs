using System.Text.Json.Nodes;
using Floorwalker.Functions.Tests.Protocol;

namespace Floorwalker.Functions.Tests.Harness;

/// <summary>What starts a function, as the worker itself declares it.</summary>
internal sealed record Trigger(string FunctionId, JsonNode Binding)
{
    public string? this[string property] => (string?)Binding[property];

    public static Trigger Of(FunctionEntry function) => new(
        function.Id,
        function.BindingJson.Select(json => JsonNode.Parse(json)!)
            .Single(binding => ((string)binding["type"]!).EndsWith("Trigger", StringComparison.Ordinal)));
}

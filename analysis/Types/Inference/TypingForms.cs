namespace Floorwalker.Analysis.Types;

/// <summary>
/// The names of <c>typing</c> that mean something by convention, whatever they are at run time. They mean the same
/// in <c>typing_extensions</c>, vendored or not, and whether or not that can be read.
/// </summary>
internal static class TypingForms
{
    public static Value? Find(string module, string name, PythonEnvironment environment)
    {
        if ((module, name) is ("warnings" or "_py_warnings", "deprecated")
            or ("overrides" or "pyre_extensions", "override"))
        {
            return new NamedValue("typing." + name);
        }

        if ((module, name) is ("overrides", "overrides"))
        {
            return new NamedValue("typing.override");
        }

        // Typeshed's way to say "or None" without making callers test for it.
        if (module == "_typeshed" && name == "MaybeNone")
        {
            return Value.None;
        }

        if (module != "typing" && !module.EndsWith("typing_extensions", StringComparison.Ordinal))
        {
            return null;
        }

        return name switch
        {
            "Any" or "Annotated" or "Callable" or "ClassVar" or "Final" or "Generic" or "Literal" or "LiteralString"
                or "NamedTuple" or "Never" or "NewType" or "NoReturn" or "NotRequired" or "Optional" or "ParamSpec"
                or "Protocol" or "ReadOnly" or "Required" or "Self" or "TypeAlias" or "TypeVar" or "TypeVarTuple"
                or "TypedDict" or "Union" or "Unpack" or "cast" or "dataclass_transform" or "deprecated" or "final"
                or "overload" or "override" or "runtime_checkable" or "type_check_only" or "disjoint_base"
                or "since" or "SinceVersion" or "internal" or "protected" or "Protected" =>
                new NamedValue("typing." + name),
            "List" or "Dict" or "Set" or "FrozenSet" or "Tuple" or "Type" => Alias("builtins", name.ToLowerInvariant()),
            "DefaultDict" or "Deque" => Alias("collections", name.ToLowerInvariant()),
            "OrderedDict" or "Counter" or "ChainMap" => Alias("collections", name),
            _ => null,
        };

        Value Alias(string home, string target) => environment.PythonClass(home, target) is { } type
            ? new TypeValue(() => type.Instance, type)
            : Value.Unknown;
    }
}

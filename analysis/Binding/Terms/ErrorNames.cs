namespace Floorwalker.Analysis.Binding;

/// <summary>Python's built-in errors, by the failures that a handler of each deals with.</summary>
internal static class ErrorNames
{
    public static Failures FailuresOf(string? error) => error switch
    {
        "Exception" or "BaseException" => Failures.All,
        "ImportError" => Failures.MissingModule | Failures.MissingImport,
        "ModuleNotFoundError" => Failures.MissingModule,
        "AttributeError" => Failures.MissingAttribute,
        "TypeError" => Failures.WrongType,
        "NameError" => Failures.MissingName,
        "KeyError" or "LookupError" => Failures.MissingKey,
        "SyntaxError" => Failures.InvalidSyntax,
        _ => Failures.None,
    };
}

namespace Floorwalker.Analysis.Packaging;

/// <summary>How one kind of manifest spells a floor for Python.</summary>
internal sealed record PythonKey(string Before, string After)
{
    public static PythonKey Standard { get; } = new("requires-python = \">=", "\"");

    public static PythonKey Poetry { get; } = new("python = \">=", "\"");

    public static PythonKey SetupPy { get; } = new("python_requires=\">=", "\"");

    public static PythonKey SetupCfg { get; } = new("python_requires = >=", "");

    public static PythonKey Pipfile { get; } = new("python_version = \"", "\"");

    public string With(ReleaseVersion version) => $"{Before}{version}{After}";
}

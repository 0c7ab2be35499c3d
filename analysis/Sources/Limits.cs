namespace Floorwalker.Analysis.Sources;

/// <summary>The bounds on input. docs/limits.md explains each.</summary>
public static class Limits
{
    public const int FileBytes = 16 * 1024 * 1024;

    /// <summary>The symbolic links followed on one path, as in Linux.</summary>
    public const int Links = 40;

    /// <summary>CPython itself refuses more than 200 open brackets or 100 indents.</summary>
    public const int Nesting = 250;

    /// <summary>The height of a syntax tree, which long chains such as <c>a + b + c</c> add to.</summary>
    public const int TreeHeight = 5_000;

    /// <summary>The stack of a thread that walks trees, which holds <see cref="TreeHeight"/> many times over.</summary>
    public const int StackBytes = 256 * 1024 * 1024;
}

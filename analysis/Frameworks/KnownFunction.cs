namespace Floorwalker.Analysis.Frameworks;

/// <summary>One row of <see cref="KnownFunctions"/>.</summary>
/// <param name="Name">The dotted name under which users import it.</param>
internal sealed record KnownFunction(string Name, FunctionRole Role)
{
    /// <summary>
    /// Any function with the same last name does the same. Libraries copy these (<c>pytest_asyncio.fixture</c>), and
    /// a method's receiver is often of no known type (<c>self.assertRaises</c> in a mixin).
    /// </summary>
    public bool HasNamesakes { get; init; }

    /// <summary>For a method with an ordinary name, the variables that hold its object by convention.</summary>
    public string[] Receivers { get; init; } = [];

    public string LastName => Name[(Name.LastIndexOf('.') + 1)..];

    /// <summary>Whether a dotted name, which ends in the same last name, means this function.</summary>
    public bool IsNamedBy(string dottedName)
    {
        if (HasNamesakes || dottedName == Name)
        {
            return true;
        }

        var receiver = dottedName.Split('.') is [.., var holder, _] ? holder : "";
        return Receivers.Contains(receiver);
    }
}

namespace Floorwalker.Benchmarks;

/// <summary>Prints each figure as it comes, and remembers whether every target was met.</summary>
internal sealed class Results
{
    public bool AllHold { get; private set; } = true;

    public static void Note(string work, string figure) => Console.WriteLine($"      {work}: {figure}");

    public void Judge(string work, string figure, string target, bool holds)
    {
        AllHold &= holds;
        Console.WriteLine($"{(holds ? "ok  " : "MISS")}  {work}: {figure} (target: {target})");
    }
}

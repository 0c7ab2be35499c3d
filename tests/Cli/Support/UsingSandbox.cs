namespace Floorwalker.Cli.Tests.Support;

/// <summary>Gives each test of a class a project of its own.</summary>
public abstract class UsingSandbox : IDisposable
{
    /// <summary>A module whose line 2 needs gadgets 2.0.</summary>
    protected const string TooNew = "import gadgets\ngadgets.new_0()\n";

    private protected Sandbox Project { get; } = new();

    public void Dispose()
    {
        Project.Dispose();
        GC.SuppressFinalize(this);
    }
}

namespace Floorwalker.Cli.Tests;

/// <summary>What a change exposes in the files that it leaves alone.</summary>
public sealed class DeletedGuardTests : UsingSandbox
{
    private const string Caller = """
        import gadgets
        import helpers

        def run(verbose):
            if hasattr(gadgets, "new_1"):
                helpers.outer()
            if verbose:
                helpers.faulty()

        """;

    private const string Helpers = """
        import gadgets
        import inner

        def outer():
            gadgets.new_1()
            inner.deep()

        def faulty():
            gadgets.new_2()

        """;

    private const string Inner = "import gadgets\n\ndef deep():\n    gadgets.new_1()\n";

    [Fact]
    public void A_change_that_deletes_the_guard_at_a_call_answers_for_what_the_call_reaches()
    {
        var report = CheckAfter("hasattr(gadgets, \"new_1\")", "verbose");

        Assert.Equal(["helpers.py:5", "inner.py:4"], report);
    }

    [Fact]
    public void A_change_that_keeps_the_guard_answers_for_nothing_there() =>
        Assert.Empty(CheckAfter("if verbose:", "if not verbose:"));

    [Fact]
    public void A_change_that_fixes_a_flag_answers_for_the_files_that_test_it()
    {
        Project.Write("compat.py", "import gadgets\n\nMODERN = hasattr(gadgets, 'new_1')\n")
            .Write("app.py", "import gadgets\nfrom compat import MODERN\n\nif MODERN:\n    gadgets.new_1()\n")
            .Commit()
            .Write("compat.py", "MODERN = True\n");

        Assert.Equal(["app.py:5"], Project.Findings("--base", "main"));
    }

    private string[] CheckAfter(string old, string edited)
    {
        Project.Write("app.py", Caller).Write("helpers.py", Helpers).Write("inner.py", Inner).Commit();
        Project.Write("app.py", Caller.Replace(old, edited, StringComparison.Ordinal));
        return Project.Findings("--base", "main");
    }
}

namespace Floorwalker.Cli.Tests;

public sealed class GitTests : UsingSandbox
{
    [Fact]
    public void Commits_staged_and_unstaged_edits_and_untracked_files_count_and_ignored_files_do_not()
    {
        Project.Write(".gitignore", "ignored.py").Write("older.py", TooNew).Write("unstaged.py", "").Commit();
        Project.Git("switch", "--quiet", "--create", "topic");
        Project.Write("committed.py", TooNew).Commit().Write("staged.py", TooNew).Git("add", "staged.py");
        Project.Write("unstaged.py", TooNew).Write("untracked é.py", TooNew).Write("ignored.py", TooNew)
            .Write("env/pyvenv.cfg", "").Write("env/lib/installed.py", TooNew);

        Assert.Equal(
            ["committed.py:2", "staged.py:2", "unstaged.py:2", "untracked é.py:2"], Project.Findings("--base", "main"));
    }

    [Fact]
    public void What_the_base_branch_mended_after_the_fork_is_not_the_change_s()
    {
        Project.Write("app.py", TooNew).Commit().Git("branch", "topic");
        Project.Write("app.py", "").Commit().Git("switch", "--quiet", "topic");

        Assert.Empty(Project.Write("app.py", TooNew + "print()\n").Findings("--base", "main"));
    }

    [Fact]
    public void A_path_narrows_the_change()
    {
        Project.Commit().Write("src/a.py", TooNew).Write("tests/b.py", TooNew);

        Assert.Equal(["a.py:2"], Project.Findings("src", "--base", "main"));
    }

    [Fact]
    public void A_file_that_is_only_taken_out_of_the_index_is_not_new()
    {
        Project.Write("app.py", TooNew).Commit().Git("rm", "--quiet", "--cached", "app.py");

        Assert.Empty(Project.Findings("--base", "main"));
    }

    [Fact]
    public void A_linked_work_tree_is_a_repository_too()
    {
        Project.Commit().Git("worktree", "add", "--quiet", "../linked");

        Assert.Equal(["app.py:2"], Project.Write("../linked/app.py", TooNew).Findings("../linked", "--base", "main"));
    }

    [Fact]
    public void Before_the_first_commit_everything_is_new()
    {
        Project.Write("app.py", TooNew).Git("init", "--quiet");
        Project.Git("add", "--all");

        Assert.Equal(["app.py:2"], Project.Findings("--base", "HEAD"));
    }

    [Fact]
    public void An_unknown_ref_is_named() =>
        Project.Commit().Run("check", "--base", "mian").IsRefusal("'mian' is not a branch, tag or commit");

    [Fact]
    public void A_shallow_clone_is_told_how_to_get_its_history()
    {
        var first = Project.Commit().Git("rev-parse", "HEAD").Trim();
        Project.Commit().Git("clone", "--quiet", "--depth=1", new Uri(Project.Root).AbsoluteUri, "../shallow");

        Project.Run("check", "../shallow", "--base", first).IsRefusal("git fetch --unshallow");
    }
}

using System.Text;
using CsCheck;
using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Analysis.Tests.Packaging;

public sealed class FloorWriterTests
{
    [Theory]
    [MemberData(nameof(ManifestTests.Kinds), MemberType = typeof(ManifestTests))]
    [InlineData("requirements.txt", "# café\ngears >= 1.4 ; os_name == 'nt' # why\nbelts")]
    public void Only_the_two_bounds_change_however_the_file_is_saved(string name, string text)
    {
        var raised =
            text.Replace("1.4", "1.10", StringComparison.Ordinal).Replace("3.8", "3.11", StringComparison.Ordinal);
        foreach (var (before, after) in ManifestTests.Savings(text).Zip(ManifestTests.Savings(raised)))
        {
            using var repository = new Repository().With(name, before);

            var edit = FloorWriter.Raise(before, repository.Declared()!.Origin, "1.10");
            var python = repository.For().PythonOrigin;

            Assert.Equal(after, python is null ? edit.Bytes : FloorWriter.Raise(edit.Bytes, python, "3.11").Bytes);
        }
    }

    [Theory]
    [InlineData(">=1.0", "2.0", ">=2.0")]
    [InlineData("> 1.0, <3", "2.0", ">= 2.0, <3")]
    [InlineData("<3", "2.0", ">=2.0,<3")]
    [InlineData("*", "2.0", ">=2.0")]
    [InlineData("", "2.0", ">=2.0")]
    [InlineData("!=1.5,>=1", "2.0", "!=1.5,>=2.0")]
    [InlineData("==1.0", "2.0", "==2.0")]
    [InlineData("~=1.0", "1.2.0", "~=1.2")]
    [InlineData("~=1.0", "1.2.3", "~=1.2,>=1.2.3")]
    [InlineData("~=1.0.0", "1.2", "~=1.2.0")]
    [InlineData("~=1.0", "2", "~=2.0")]
    [InlineData("==1.*", "1.2", "==1.*,>=1.2")]
    [InlineData("==1.*", "2.0", "==2.*")]
    [InlineData("^1.0", "2.1.3", "^2.1.3")]
    [InlineData("^1.0 || ^2.0", "1.5", "^1.5 || ^2.0")]
    [InlineData("^1.0 || ^2.0 || ^3.0", "2.5", "^2.5 || ^3.0")]
    [InlineData(">=2.0.0", "2.0", ">=2.0.0")]
    [InlineData(">=3", "2.0", ">=3")]
    public void A_bound_rises_in_its_own_style_and_never_falls(string before, string needed, string after)
    {
        var (text, edit) = Raise("pyproject.toml", $"[tool.poetry.dependencies]\ngears = \"{before}\"", needed);

        Assert.Equal($"[tool.poetry.dependencies]\ngears = \"{after}\"", text);
        Assert.Equal((before != after, null), (edit.Changed, edit.Refusal));
    }

    [Theory]
    [InlineData("requirements.txt", "gears[x] ; os_name == 'nt'", "gears[x]>=2 ; os_name == 'nt'")]
    [InlineData("requirements.txt", "gears  # gears", "gears>=2  # gears")]
    [InlineData("setup.py", "setup(packages=['gears'], install_requires=['gears'])",
        "setup(packages=['gears'], install_requires=['gears>=2'])")]
    [InlineData("setup.py", "setup(install_requires='''\nbig-gears>=1\ngears>=1\n''')",
        "setup(install_requires='''\nbig-gears>=1\ngears>=2\n''')")]
    [InlineData("Pipfile", "packages = {belts = '*', gears = '*', cogs = '*'}",
        "packages = {belts = '*', gears = '>=2', cogs = '*'}")]
    [InlineData("pyproject.toml", "project.dependencies = [\"gears>=1; os_name == \\\"nt\\\"\"]",
        "project.dependencies = [\"gears>=2; os_name == \\\"nt\\\"\"]")]
    [InlineData(
        "pyproject.toml", "project.dependencies = ['''\n  gears>=1''']", "project.dependencies = ['''\n  gears>=2''']")]
    public void The_declaration_changes_and_its_look_alikes_do_not(string name, string before, string after) =>
        Assert.Equal(after, Raise(name, before, "2").Text);

    [Theory]
    [InlineData("requirements.txt", "gears>=1,<2", "2 is past its cap, <2")]
    [InlineData("requirements.txt", "gears==1 \\\n  --hash=sha256:00", "pinned with hashes")]
    [InlineData("setup.py", "V = '1'\nsetup(install_requires=[f'gears>={V}'])", "computed")]
    [InlineData("Pipfile", "[packages]\ngears = {extras = ['x']}", "not written out on line 2")]
    public void What_cannot_be_raised_is_left_alone_with_the_reason(string name, string before, string reason)
    {
        var (text, edit) = Raise(name, before, "2");

        Assert.Equal((before, false), (text, edit.Changed));
        Assert.Contains(reason, edit.Refusal, StringComparison.Ordinal);
    }

    [Fact]
    public void A_floor_that_comes_through_another_dependency_leaves_that_one_alone()
    {
        using var repository = new Repository("--- requirements.txt\ngears>=1");
        var origin = repository.Declared()!.Origin with { Through = "gears 1 requires cogs>=1" };

        var edit = FloorWriter.Raise(repository.Read("requirements.txt")!, origin, "2");

        Assert.False(edit.Changed);
        Assert.Contains("gears 1 requires cogs>=1", edit.Refusal, StringComparison.Ordinal);
    }

    [Fact]
    public void A_raised_specifier_is_high_enough_keeps_the_later_versions_and_is_not_raised_again() =>
        Samples.Check(Gen.Select(Samples.Constraint, Samples.Numbers, Samples.Numbers), (text, low, other) =>
        {
            var (needed, later) = (ReleaseVersion.Parse(low), ReleaseVersion.Parse(other));
            var (raised, refusal) = RaisedSpecifier.Of(text, needed);
            var (before, after) = (SpecifierSet.Parse(text), SpecifierSet.Parse(raised));

            Assert.True(refusal is null ? after.LowerBound >= needed : raised == text, raised);
            Assert.True(later < needed || !before.Contains(later) || after.Contains(later), raised);
            Assert.Equal(raised, RaisedSpecifier.Of(raised, needed).Text);
        });

    private static (string Text, FloorEdit Edit) Raise(string name, string text, string needed)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        using var repository = new Repository().With(name, bytes);
        var edit = FloorWriter.Raise(bytes, repository.Declared()!.Origin, needed);
        return (Encoding.UTF8.GetString(edit.Bytes), edit);
    }
}

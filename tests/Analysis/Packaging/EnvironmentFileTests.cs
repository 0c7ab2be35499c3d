using System.Text;
using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Analysis.Tests.Packaging;

/// <summary>Conda's <c>environment.yml</c>.</summary>
public sealed class EnvironmentFileTests
{
    private const string Sample = """
        name: mill
        channels: [conda-forge]
        dependencies:
          - python=3.10  # the cluster's
          - numpy>=1.21
          - pip
          - pip:
              - gears>=1.5
        """;

    [Theory]
    [InlineData("numpy>=1.21,<2", "numpy", "1.21")]
    [InlineData("numpy >= 1.21", "numpy", "1.21")]
    [InlineData("numpy=1.21", "numpy", "1.21")]
    [InlineData("numpy 1.21.*", "numpy", "1.21")]
    [InlineData("numpy==1.21.6", "numpy", "1.21.6")]
    [InlineData("conda-forge::numpy=1.21.6=py39h_0", "numpy", "1.21.6")]
    [InlineData("numpy[version='>=1.21']", "numpy", "1.21")]
    [InlineData("numpy", "numpy", "any")]
    [InlineData("pytorch>=2.1", "torch", "2.1")]
    [InlineData("graphviz>=8", "graphviz", null)]
    public void A_conda_name_counts_only_where_it_is_known_to_be_on_pypi(string entry, string key, string? floor)
    {
        using var repository = new Repository($"--- environment.yml\ndependencies:\n- {entry}");

        Assert.Equal(floor, repository.Floor(key: key));
        Assert.Empty(repository.For().Problems);
    }

    [Theory]
    [InlineData("utf-8", "\n")]
    [InlineData("utf-8", "\r\n")]
    [InlineData("utf-16", "\r\n")]
    public void Python_and_the_pip_list_are_read_however_the_file_is_saved(string encodingName, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        byte[] bytes = [.. encoding.GetPreamble(), .. encoding.GetBytes(Sample.ReplaceLineEndings(lineEnd))];
        using var repository = new Repository().With("environment.yml", bytes);

        Assert.Equal("3.10", repository.For().Python.ToString());
        Assert.Equal(("1.5", 8), (repository.Floor(), repository.Declared()!.Origin.Line));
    }

    [Theory]
    [InlineData("numpy", "numpy>=1.21", "numpy>=2.0")]
    [InlineData("gears", "gears>=1.5", "gears>=2.0")]
    public void A_bound_is_raised_in_place(string key, string before, string after)
    {
        var bytes = Encoding.UTF8.GetBytes(Sample);
        using var repository = new Repository().With("environment.yml", bytes);

        var edit = FloorWriter.Raise(bytes, repository.Declared(key: key)!.Origin, "2.0");

        Assert.Equal(Sample.Replace(before, after, StringComparison.Ordinal), Encoding.UTF8.GetString(edit.Bytes));
    }

    [Fact]
    public void A_library_promises_what_it_publishes_and_not_its_environment()
    {
        const string library = "[build-system]\n[project]\ndependencies = ['gears>=1']";
        using var repository = new Repository($"--- environment.yml\n{Sample}\n--- pyproject.toml\n{library}");

        Assert.Equal("1", repository.Floor());
        Assert.Null(repository.For().Python);
    }

    [Fact]
    public void The_pip_list_may_include_a_file()
    {
        using var repository = new Repository(
            "--- environment.yaml\ndependencies:\n- pip: [-r a.txt]\n--- a.txt\ngears>=2");

        Assert.Equal("2", repository.Floor());
    }

    [Theory]
    [InlineData("dependencies:\n\t- python=3.9", "invalid YAML at line 2: it is indented with a tab")]
    [InlineData("dependencies: [python=3.9", "invalid YAML")]
    [InlineData("dependencies: python=3.9", "line 1 should hold a list")]
    [InlineData("dependencies:\n- numpy>=one", "line 2: 'numpy>=one' is not a requirement")]
    public void A_fault_is_named_with_its_line(string text, string reason)
    {
        using var repository = new Repository($"--- environment.yml\n{text}");

        Assert.StartsWith(reason, Assert.Single(repository.For().Problems).Reason);
    }
}

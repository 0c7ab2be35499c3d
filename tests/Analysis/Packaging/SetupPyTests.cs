namespace Floorwalker.Analysis.Tests.Packaging;

public sealed class SetupPyTests
{
    [Theory]
    [InlineData("setuptools.setup(install_requires=('gears>=2',))")]
    [InlineData("setup(install_requires='''\n  belts\n  gears>=2  # why\n''')")]
    [InlineData("setup(install_requires='belts gears>=2'.split())")]
    [InlineData("V = '2'\nsetup(install_requires=['gears>=%s' % V])")]
    [InlineData("V = '2'\nsetup(install_requires=['gears>={}'.format(V)])")]
    [InlineData("V = '2'\nsetup(install_requires=[*['belts'], 'gears>=' + V])")]
    [InlineData("r: list = []\nr += ['belts']\nr.extend(['gears>=2'])\nsetup(install_requires=sorted(r))")]
    [InlineData("r = ['gears>=3']\nr = ['gears>=2']\nsetup(install_requires=r)")]
    [InlineData("r = ['gears>=3']\nr.remove('gears>=3')\nr.append('gears>=2')\nsetup(install_requires=r)")]
    [InlineData("k = dict(install_requires=[])\nk['install_requires'].append('gears>=2')\nsetup(**k)")]
    [InlineData("k = {}\nk.update(install_requires=['gears>=2'])\nsetup(name='a', **k)")]
    [InlineData("def main():\n  setup(install_requires=R)\nR = ['gears>=2']\nif __name__ == '__main__':\n  main()")]
    [InlineData("V = {'gears': '2'}\nsetup(install_requires=[f'{n}>={v}' for n, v in V.items()])")]
    [InlineData("if os.name == 'nt':\n  r = ['gears>=3']\nelse:\n  r = ['gears>=2']\nsetup(install_requires=r)")]
    [InlineData("r = ['gears>=2']\nif 'X' in os.environ:\n  r.append('gears>=3')\nsetup(install_requires=r)")]
    [InlineData("e = {'a': ['gears>=2']}\ne['all'] = sum(e.values(), [])\nsetup(extras_require=e)")]
    [InlineData("setup(install_requires=open('lists/a.txt').read().splitlines())")]
    [InlineData(
        "p = Path(__file__).resolve().parent / 'lists' / 'a.txt'\nsetup(install_requires=p.read_text().split('\\n'))")]
    [InlineData("""
        here = os.path.abspath(os.path.dirname(__file__))
        with io.open(os.path.join(here, 'lists/a.txt'), encoding='utf8') as f:
            r = [line.strip() for line in f if line.strip() and not line.startswith('#')]
        setup(install_requires=r)
        """)]
    [InlineData("""
        def read(*parts):
            found = []
            for line in open(os.path.join('lists', *parts)):
                line = line.split('#')[0].strip()
                if not line:
                    continue
                if line.startswith('-r'):
                    found += read(line[3:])
                else:
                    found.append(line)
            return found
        setup(install_requires=read('a.txt'))
        """)]
    public void The_floor_is_found_without_running_the_file(string source)
    {
        using var repository = new Repository($"--- lists/a.txt\ngears>=2\n--- setup.py\n{source}");

        Assert.Empty(repository.For().Problems);
        Assert.Equal("2", repository.Floor());
    }

    [Theory]
    [InlineData("r = ['gears>=1']\nif sys.version_info >= (3, 10):\n  r.append('gears>=2')")]
    [InlineData("OLD = sys.version_info[:2] <= (3, 9)\nr = ['gears>=1' if OLD else 'gears>=2']")]
    [InlineData(
        "r = ['gears>=0']\nif sys.version_info[0] < 3:\n  pass\nelif sys.version_info.minor > 9:\n  r = ['gears>=2']\n"
        + "else:\n  r = ['gears>=1']")]
    [InlineData("def f():\n  if sys.version_info < (3, 10):\n    return ['gears>=1']\n  return ['gears>=2']\nr = f()")]
    [InlineData("r = ['gears>=1']\ne = {':python_version >= \"3.10\"': ['gears>=2']}")]
    public void A_version_test_gives_each_Python_its_floor(string source)
    {
        using var repository =
            new Repository($"--- setup.py\ne = {{}}\n{source}\nsetup(install_requires=r, extras_require=e)");

        Assert.Equal(("1", "2"), (repository.Floor(minor: 9), repository.Floor(minor: 10)));
    }

    [Fact]
    public void A_floor_points_at_the_string_and_not_at_the_call()
    {
        using var repository = new Repository("""
            --- setup.py
            PY = '>=3.9'
            R = '''\
            belts
            gears>=2
            '''
            setup(install_requires=R, python_requires=PY)
            """);

        Assert.Equal((1, 4), (repository.For().PythonOrigin!.Line, repository.Declared()!.Origin.Line));
    }

    [Theory]
    [InlineData("from mill import NEEDS\nsetup(install_requires=['belts'] + NEEDS)")]
    [InlineData("v = open('VERSION').read()\nsetup(install_requires=['belts', f'gears=={v}'])")]
    [InlineData("import json\nsetup(install_requires=['belts', *json.load(open('a.json'))])")]
    public void What_is_computed_is_named_and_the_rest_still_counts(string source)
    {
        using var repository = new Repository($"--- VERSION\n1\n--- setup.py\n{source}");

        Assert.StartsWith("line 2: install_requires is computed", Assert.Single(repository.For().Problems).Reason,
            StringComparison.Ordinal);
        Assert.Equal("belts", Assert.Single(repository.For().Requirements).Key);
    }

    [Theory]
    [InlineData("r = ['a']\nr.append(r)", "")]
    [InlineData("r = ['a']", "r = r + r\n")]
    [InlineData("r = 'a'", "r = r + r\n")]
    [InlineData("r = ['a']", "r = [r, r]\n")]
    [InlineData("r = ['a', 'b']", "r = [x for x in r for y in r]\n")]
    public void A_file_that_grows_without_end_is_named(string start, string step)
    {
        var steps = string.Concat(Enumerable.Repeat(step, 80));
        using var repository = new Repository($"--- setup.py\n{start}\n{steps}setup(install_requires=r)");

        Assert.Contains("computes too much", Assert.Single(repository.For().Problems).Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void Setup_cfg_supplies_what_the_call_leaves_out()
    {
        using var repository = new Repository("""
            --- setup.py
            setup(python_requires=">=3.10")
            --- setup.cfg
            [options]
            python_requires = >=3.6
            install_requires = gears>=2; python_version > "3"
            """);

        Assert.Equal(("2", 10), (repository.Floor(), repository.For().Python!.Value.Lowest.Minor));
    }
}

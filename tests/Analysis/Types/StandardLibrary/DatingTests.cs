using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Analysis.Types;
using NuGet.Versioning;

namespace Floorwalker.Analysis.Tests.Types;

/// <summary>The committed facts, against dates that are well known. Versions are minor numbers of Python 3.</summary>
public sealed class DatingTests
{
    private const int Oldest = 6;
    private const int Newest = 15;

    [Theory]
    [InlineData("asyncio", "run", 7)]
    [InlineData("functools", "cached_property", 8)]
    [InlineData("typing", "Protocol", 8)]
    [InlineData("os", "add_dll_directory", 8)]
    [InlineData("builtins", "str.removeprefix", 9)]
    [InlineData("builtins", "bool.bit_count", 10)]
    [InlineData("datetime", "UTC", 11)]
    [InlineData("pathlib", "PosixPath.walk", 12)]
    [InlineData("copy", "replace", 13)]
    [InlineData("uuid", "uuid7", 14)]
    public void A_name_is_dated_whichever_snapshot_knew_its_version(string module, string path, int since) =>
        Assert.Equal(From(since), Versions(minor => Find(module, path, minor) is not null));

    [Theory]
    [InlineData("time", "clock", 7)]
    [InlineData("threading", "Thread.isAlive", 8)]
    [InlineData("collections", "Mapping", 9)]
    [InlineData("inspect", "getargspec", 10)]
    [InlineData("unittest", "TestCase.assertEquals", 11)]
    public void A_removed_name_lasts_to_its_final_version(string module, string path, int last) =>
        Assert.Equal(From(Oldest).Where(v => v <= last), Versions(minor => Find(module, path, minor) is not null));

    [Theory]
    [InlineData("io", "BytesIO.getvalue")]
    [InlineData("asyncio", "CancelledError")]
    [InlineData("asyncio", "Future.result")]
    [InlineData("zipfile", "ZipFile.open")]
    [InlineData("hashlib", "scrypt")]
    [InlineData("pyexpat", "XMLParserType.StartElementHandler")]
    [InlineData("asyncio", "WriteTransport.get_write_buffer_limits")]
    [InlineData("typing", "Pattern.match")]
    public void What_only_moved_or_was_hard_to_see_has_no_date(string module, string path) =>
        Assert.Equal(From(Oldest), Versions(minor => Find(module, path, minor) is not null));

    [Theory]
    [InlineData("http.client", "TOO_EARLY", 9)]
    [InlineData("locale", "localize", 10)]
    [InlineData("io", "text_encoding", 10)]
    [InlineData("tempfile", "SpooledTemporaryFile.seekable", 11)]
    [InlineData("array", "array.clear", 13)]
    public void The_interpreters_date_what_typeshed_has_wrong(string module, string path, int since) =>
        Assert.Equal(From(since), Versions(minor => Find(module, path, minor) is not null));

    [Theory]
    [InlineData("builtins", "open", "encoding", Oldest)]
    [InlineData("subprocess", "run", "capture_output", 7)]
    [InlineData("shutil", "copytree", "dirs_exist_ok", 8)]
    [InlineData("builtins", "zip.__new__", "strict", 10)]
    [InlineData("dataclasses", "dataclass", "slots", 10)]
    [InlineData("shutil", "_RmtreeType.__call__", "onexc", 12)]
    [InlineData("builtins", "str.replace", "count", 13)]
    public void A_keyword_is_dated(string module, string path, string keyword, int since) =>
        Assert.Equal(From(since), Versions(minor => Overloads(Find(module, path, minor)).Any(overload =>
            overload.Parameters.Any(p => p.Name == keyword && p.Kind != ParameterKind.PositionalOnly))));

    [Theory]
    [InlineData("builtins", "list", 9)]
    [InlineData("builtins", "type", 9)]
    [InlineData("queue", "Queue", 9)]
    [InlineData("collections", "ChainMap", 9)]
    [InlineData("os", "PathLike", 9)]
    [InlineData("re", "Pattern", 9)]
    [InlineData("logging", "StreamHandler", 11)]
    [InlineData("array", "array", 12)]
    [InlineData("typing", "Pattern", Oldest)]
    [InlineData("typing", "ContextManager", Oldest)]
    public void A_class_can_be_subscripted_from_its_own_version(string module, string name, int since) =>
        Assert.Equal(From(since), Versions(minor => Find(module, $"{name}.__class_getitem__", minor) is not null));

    [Theory]
    [InlineData("threading", "currentThread", 10)]
    [InlineData("os", "system", Newest + 1)]
    [InlineData("contextlib", "contextmanager", Newest + 1)]
    public void A_deprecation_starts_when_python_says_so(string module, string path, int since) =>
        Assert.Equal(From(since), Versions(minor => Overloads(Find(module, path, minor)).Any(overload =>
            overload.Decorators.Any(term => term is CallTerm { Callee: MemberTerm { Name: "deprecated" } }))));

    private static IEnumerable<int> From(int since) => Enumerable.Range(since, Newest + 1 - since);

    private static int[] Versions(Func<int, bool> holds) => [.. From(Oldest).Where(holds)];

    private static IEnumerable<FunctionDeclaration> Overloads(Term? term) =>
        term is FunctionTerm { Function: var last } ? Overloads(last.Previous).Append(last) : [];

    private static Term? Find(string module, string path, int minor) =>
        path.Split('.').Aggregate((Term?)new ModuleTerm(0, module), (owner, name) => Member(owner, name, minor));

    private static Term? Member(Term? owner, string name, int minor) => owner switch
    {
        ModuleTerm module => Follow(
            StandardLibrary.Summary(module.Name, new NuGetVersion(3, minor, 0))?.Names.GetValueOrDefault(name)?.Value,
            minor),
        ClassTerm { Class: var type } => type.Members.GetValueOrDefault(name)?.Value
            ?? type.Bases.Select(parent => Member(Follow(parent, minor), name, minor)).OfType<Term>().FirstOrDefault(),
        _ => null,
    };

    private static Term? Follow(Term? term, int minor) => term switch
    {
        MemberTerm member => Member(Follow(member.Receiver, minor), member.Name, minor),
        IndexTerm index => Follow(index.Receiver, minor),
        _ => term,
    };
}

namespace Floorwalker.Analysis.Releases;

/// <summary>Credentials that are kept apart from an index's address.</summary>
internal sealed class IndexLogin(string user, string password)
{
    public string User => user;

    /// <summary>The address with these credentials in it.</summary>
    public string AddTo(Uri root)
    {
        var userInfo = $"{Uri.EscapeDataString(user)}:{Uri.EscapeDataString(password)}";
        return $"{root.Scheme}://{userInfo}@{root.Authority}{root.AbsolutePath}";
    }
}

namespace Floorwalker.Server.Setup;

/// <summary>A permission, by its key in a manifest and its title on GitHub's pages.</summary>
internal sealed record AppPermission(string Key, string Title, string Access, string Purpose);

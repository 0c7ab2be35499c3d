namespace Floorwalker.Server.Setup;

/// <summary>Which App to register and where, the file for its settings, and the port of the local page.</summary>
internal sealed record SetupRequest(GitHubSite Site, AppManifest Manifest, string SettingsPath, int Port);

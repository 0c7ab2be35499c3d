namespace Floorwalker.Server.Setup;

/// <summary>An App whose settings are on disk, and the page on which its owner installs it.</summary>
internal sealed record RegisteredApp(string Name, string InstallUrl, string SettingsPath, bool HasWebhookSecret);

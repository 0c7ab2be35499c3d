namespace Floorwalker.Testing.GitHub;

/// <summary>A request that reached the stand-in.</summary>
/// <param name="Line">The method and the path, without prefix or query: <c>GET /repos/acme/app/pulls/1</c>.</param>
public sealed record Request(string Line, bool IsWrite, TimeSpan At);

namespace Floorwalker.Analysis.Sources;

/// <summary>The whole check cannot go on: a bad setting or ref, or an index that cannot be reached.</summary>
/// <param name="message">One line that names the cause and holds no secret.</param>
public sealed class CannotRunException(string message, Exception? cause = null) : Exception(message, cause);

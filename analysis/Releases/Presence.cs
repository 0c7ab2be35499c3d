namespace Floorwalker.Analysis.Releases;

/// <summary>What a look-up found. Only <see cref="Absent"/> can lead to a finding.</summary>
public enum Presence { Absent, Unknown, Present }

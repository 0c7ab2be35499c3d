namespace Floorwalker.Analysis.Packaging;

internal enum LayerKind
{
    /// <summary>
    /// A project, or a service or application inside one, whose own requirements beat those from above.
    /// </summary>
    Program,

    /// <summary>A folder of a published package, whose lists never beat what the package publishes.</summary>
    Part,

    /// <summary>Tests, docs or tooling, whose lists are installed on top of the project.</summary>
    Development,
}

internal sealed record Layer(ManifestFolder Folder, LayerKind Kind);

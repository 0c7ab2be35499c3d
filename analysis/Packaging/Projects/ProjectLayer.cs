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

/// <summary>One folder with manifests or lists, on the way from a project's root down to a file.</summary>
internal sealed record ProjectLayer(ManifestFolder Folder, LayerKind Kind)
{
    /// <summary>Whether published requirements hold here, and so beat the folder's lists.</summary>
    public bool IsPublished { get; } =
        Kind == LayerKind.Part
        || Folder.Manifests.Requirements.Exists(declared => declared.Kind == RequirementKind.Published);
}

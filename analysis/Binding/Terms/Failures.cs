namespace Floorwalker.Analysis.Binding;

/// <summary>The ways in which a use of something absent fails.</summary>
[Flags]
internal enum Failures
{
    None = 0,
    MissingModule = 1,
    MissingImport = 2,
    MissingAttribute = 4,
    WrongType = 8,
    MissingName = 16,
    MissingKey = 32,
    InvalidSyntax = 64,
    All = 127,
}

namespace Floorwalker.Analysis.Binding;

/// <summary>What comes next in a stored summary.</summary>
internal enum SummaryTag : byte
{
    Null,

    /// <summary>The number of a term that has been written already.</summary>
    Again,
    Literal,
    Global,
    Module,
    Member,
    Call,
    Index,
    Collection,
    Operation,
    Protocol,
    Choice,
    Typed,
    Parameter,
    Super,
    Function,
    Class,
    TypeVariable,
}

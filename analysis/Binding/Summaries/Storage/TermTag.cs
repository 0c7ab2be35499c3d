namespace Floorwalker.Analysis.Binding;

/// <summary>Says which kind of term comes next in a stored summary.</summary>
internal enum TermTag
{
    /// <summary>No term, as for a missing annotation.</summary>
    Null,

    /// <summary>The number of a term that has been written already.</summary>
    BackReference,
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

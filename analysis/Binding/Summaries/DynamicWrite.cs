namespace Floorwalker.Analysis.Binding;

internal enum DynamicWriteKind
{
    /// <summary>A name of a module, or a member of a class itself.</summary>
    Member,

    /// <summary>An attribute of one instance.</summary>
    Attribute,

    /// <summary>An entry of <c>sys.modules</c>.</summary>
    Module,

    /// <summary>The object is handed to a function, which may write to it. The key is that function.</summary>
    PassedToCall,

    /// <summary>The module makes itself an instance of a class of its own. The key is that class.</summary>
    Replacement,
}

/// <summary>A binding whose name is computed, through <c>setattr</c>, <c>globals()</c> or the like.</summary>
internal sealed record DynamicWrite(DynamicWriteKind Kind, Term Key);

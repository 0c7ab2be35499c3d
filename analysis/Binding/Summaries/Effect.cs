namespace Floorwalker.Analysis.Binding;

internal enum EffectKind
{
    /// <summary>A call that may warn or never return, such as <c>warn(...)</c> or <c>_retire(...)</c>.</summary>
    Call,

    /// <summary>A <c>raise</c>. The value is the error's class, or unknown when the statement names none.</summary>
    Raise,

    /// <summary>A call that may warn, made by a function that is defined inside this one, as a wrapper is.</summary>
    InnerCall,
}

/// <summary>Something that a function or a module does, besides returning.</summary>
/// <param name="Guard">
/// What holds when it happens. It shares its first conjuncts, by reference, with the guards of the later returns. It
/// ends in <see cref="Term.Unknown"/> where a run may skip the statement all the same, as in a loop or a handler.
/// </param>
internal sealed record Effect(EffectKind Kind, Term Guard, Term Value);

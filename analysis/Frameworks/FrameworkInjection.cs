namespace Floorwalker.Analysis.Frameworks;

/// <summary>How a framework comes to hand an object over.</summary>
internal enum InjectionKind
{
    /// <summary>To a test's or a fixture's parameter of this name.</summary>
    Fixture,

    /// <summary>To a parameter of this name, in a function whose name starts with the holder.</summary>
    Hook,

    /// <summary>To a constructor's parameter of this name, in a class with hooks that start with the holder.</summary>
    Plugin,

    /// <summary>To a parameter of this name, in a function that has a parameter named as the holder too.</summary>
    Companion,

    /// <summary>To the first parameter of a function that the holder decorates.</summary>
    Decorator,

    /// <summary>To a parameter of this name, in the methods of the holder's subclasses.</summary>
    Method,

    /// <summary>As an attribute of this name, which the holder sets.</summary>
    Attribute,

    /// <summary>As an attribute of this name on each of the holder's subclasses that has none of its own.</summary>
    Class,

    /// <summary>To a leading parameter of this name, in a function that is the holder's <c>callback=</c>.</summary>
    Callback,

    /// <summary>As the result of <c>yield</c>, in a function whose decorator has this keyword set.</summary>
    Yield,

    /// <summary>As a variable of this name in the holder, a module.</summary>
    Global,

    /// <summary>As the result of the holder's function or method of this name.</summary>
    Result,

    /// <summary>In place of an instance of the holder that a class's body declares as a field.</summary>
    Field,

    /// <summary>As any attribute that an instance of the holder has and its class does not declare.</summary>
    Undeclared,
}

/// <summary>Where the type argument of an injected object comes from: the model of a query set, say.</summary>
internal enum InjectedArgument
{
    None,

    /// <summary>It is an instance of the class on which the object is found.</summary>
    Receiver,

    /// <summary>It is the receiver's own type argument.</summary>
    ReceiverArgument,

    /// <summary>It is an instance of the class that the call is given first.</summary>
    FirstArgument,
}

/// <summary>What is handed over, given the injection's class and type argument.</summary>
internal enum InjectedShape
{
    /// <summary>An instance of the class, with the type argument.</summary>
    Instance,

    /// <summary>A list of instances of the class.</summary>
    List,

    /// <summary>A tuple with an instance of each of the classes.</summary>
    Tuple,

    /// <summary>An instance of any of the classes, or something else.</summary>
    Either,

    /// <summary>The class itself.</summary>
    Class,

    /// <summary>The type argument, or an instance of the class where that is not known.</summary>
    Argument,

    /// <summary>The same, as the first of a pair.</summary>
    Pair,

    /// <summary>The same, from an iterator.</summary>
    Iterator,

    /// <summary>The same, or the receiver again when a slice is taken.</summary>
    Subscript,

    /// <summary>A class that derives from the receiver and from the call's first argument.</summary>
    Subclass,
}

/// <summary>An object that a framework hands over without its source showing the type.</summary>
/// <param name="Types">
/// The class's dotted names over the framework's history, of which the first that exists counts; or the several classes
/// of its shape.
/// </param>
internal sealed record FrameworkInjection(InjectionKind Kind, string Holder, string Name, params string[] Types)
{
    public InjectedShape Shape { get; init; }

    public InjectedArgument Argument { get; init; }

    /// <summary>It is only the usual type, so just whole-program inference goes by it.</summary>
    public bool IsLikely { get; init; }
}

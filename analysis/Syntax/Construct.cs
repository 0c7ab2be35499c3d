namespace Floorwalker.Analysis.Syntax;

/// <summary>
/// A piece of syntax, and the first Python 3 that runs it. Where CPython accepted one before its documentation did,
/// the earlier version counts.
/// </summary>
internal sealed record Construct(int Minor, string Name)
{
    public static readonly Construct ManyArguments = new(7, "more than 255 arguments");
    public static readonly Construct AwaitInField = new(7, "`await` or `async for` in an f-string field");
    public static readonly Construct LooseAsyncGenerator = new(7, "an async generator expression outside `async def`");

    public static readonly Construct Walrus = new(8, "the `:=` operator");
    public static readonly Construct PositionalOnly = new(8, "a positional-only parameter");
    public static readonly Construct SelfDocumentingField = new(8, "`=` in an f-string field");
    public static readonly Construct StarInReturn = new(8, "unparenthesized unpacking in `return` or `yield`");
    public static readonly Construct BareAnnotatedValue = new(8, "a bare tuple or `yield` after an annotation");
    public static readonly Construct ContinueInFinally = new(8, "`continue` in a `finally` block");

    public static readonly Construct RelaxedDecorator = new(9, "an arbitrary expression as a decorator");
    public static readonly Construct ParenthesizedWith = new(9, "a `with` statement with parenthesized items");
    public static readonly Construct StarInFor = new(9, "unparenthesized unpacking in a `for` statement");
    public static readonly Construct StarInAugmented = new(9, "unparenthesized unpacking in an augmented assignment");
    public static readonly Construct WalrusInSet = new(9, "an unparenthesized `:=` in a set");
    public static readonly Construct WalrusInGenerator = new(9, "an unparenthesized `:=` in a generator argument");

    public static readonly Construct Match = new(10, "the `match` statement");
    public static readonly Construct WalrusInIndex = new(10, "an unparenthesized `:=` in an index");

    public static readonly Construct ExceptStar = new(11, "`except*`");
    public static readonly Construct StarInIndex = new(11, "unpacking in an index");
    public static readonly Construct StarInAnnotation = new(11, "unpacking in the annotation of `*args`");
    public static readonly Construct NestedAsync = new(11, "an async comprehension inside a synchronous one");

    public static readonly Construct TypeStatement = new(12, "the `type` statement");
    public static readonly Construct TypeParameters = new(12, "a type parameter list");
    public static readonly Construct QuoteInField = new(12, "reusing an f-string's quote inside its field");
    public static readonly Construct BackslashInField = new(12, "a backslash in an f-string field");
    public static readonly Construct CommentInField = new(12, "a comment in an f-string field");
    public static readonly Construct LineBreakInField = new(12, "a line break in a single-quoted f-string's field");
    public static readonly Construct SpaceAfterConversion = new(12, "a space after an f-string field's conversion");
    public static readonly Construct DeepFormat = new(12, "an f-string format nested two levels deep");

    public static readonly Construct TypeParameterDefault = new(13, "a type parameter's default");

    public static readonly Construct TemplateString = new(14, "a t-string");
    public static readonly Construct BareExceptions = new(14, "`except` with several unparenthesized types");

    public static readonly Construct LazyImport = new(15, "a `lazy` import");
    public static readonly Construct StarInComprehension = new(15, "unpacking in a comprehension");
    public static readonly Construct PlusInPattern = new(15, "a unary `+` in a pattern");
}

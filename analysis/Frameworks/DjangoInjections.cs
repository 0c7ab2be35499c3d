namespace Floorwalker.Analysis.Frameworks;

/// <summary>The objects that Django hands over, or builds as it runs, without its source showing their types.</summary>
internal static class DjangoInjections
{
    private const string Model = "django.db.models.base.Model";
    private const string QuerySet = "django.db.models.query.QuerySet";
    private const string Manager = "django.db.models.manager.Manager";
    private const string BaseManager = "django.db.models.manager.BaseManager";
    private const string Options = "django.db.models.options.Options";
    private const string Field = "django.db.models.fields.Field";
    private const string Related = "django.db.models.fields.related";
    private const string Connection = "django.db.backends.base.base.BaseDatabaseWrapper";
    private const string Cache = "django.core.cache.backends.base.BaseCache";
    private const string View = "django.views.generic.base.View";
    private const string Request = "django.http.request.HttpRequest";
    private const string Response = "django.http.response.HttpResponse";
    private const string Management = "django.core.management.base";
    private const string User = "django.contrib.auth.models.User";
    private const string Apps = "django.apps.registry.Apps";
    private const string SchemaEditor = "django.db.backends.base.schema.BaseDatabaseSchemaEditor";
    private const string ModelAdmin = "django.contrib.admin.options.ModelAdmin";
    private const string Template = "django.template.backends.django.Template";

    public static IEnumerable<FrameworkInjection> All => [.. Models(), .. QuerySets(), .. Requests(), .. Services()];

    private static IEnumerable<FrameworkInjection> Models() =>
    [
        .. Each("objects _default_manager _base_manager", name =>
            new(InjectionKind.Class, Model, name, Manager, QuerySet) { Argument = InjectedArgument.Receiver }),
        new(InjectionKind.Class, Model, "_meta", Options),
        new(InjectionKind.Field, BaseManager, "") { Argument = InjectedArgument.Receiver },
        new(InjectionKind.Field, $"{Related}.ManyToManyField", "", Manager)
        {
            Argument = InjectedArgument.FirstArgument,
            IsLikely = true,
        },
        Likely(InjectionKind.Field, $"{Related}.ForeignKey", "", Model) with
        {
            Shape = InjectedShape.Argument,
            Argument = InjectedArgument.FirstArgument,
        },

        // The other side of a relation, such as `author.books`.
        Likely(InjectionKind.Undeclared, Model, "", Manager),
        Likely(InjectionKind.Result, Options, "get_field", Field),
        .. Each("fields concrete_fields local_fields many_to_many", name =>
            Likely(InjectionKind.Attribute, Options, name, Field) with { Shape = InjectedShape.List }),
        Likely(InjectionKind.Attribute, Options, "pk", Field),
        .. Each($"{Apps} django.apps.config.AppConfig", holder =>
            Likely(InjectionKind.Result, holder, "get_model", Model) with { Shape = InjectedShape.Class }),
        .. Each($"{BaseManager} {QuerySet} {ModelAdmin}", holder =>
            Likely(InjectionKind.Attribute, holder, "model", Model) with { Shape = InjectedShape.Class }),

        // A migration's `def forwards(apps, schema_editor)`.
        Likely(InjectionKind.Companion, "schema_editor", "apps", Apps),
        Likely(InjectionKind.Companion, "apps", "schema_editor", SchemaEditor),
        Likely(InjectionKind.Result, "django.shortcuts", "get_object_or_404", Model) with
        {
            Shape = InjectedShape.Argument,
            Argument = InjectedArgument.FirstArgument,
        },
    ];

    private static IEnumerable<FrameworkInjection> QuerySets() =>
    [
        new(InjectionKind.Result, BaseManager, "from_queryset") { Shape = InjectedShape.Subclass },
        new(InjectionKind.Result, BaseManager, "get_queryset", QuerySet)
        {
            Argument = InjectedArgument.ReceiverArgument,
        },
        new(InjectionKind.Result, QuerySet, "as_manager", Manager),
        .. Each("values values_list dates datetimes", name => new(InjectionKind.Result, QuerySet, name, QuerySet)),
        .. Each("get create first last earliest latest", name => Row(name, InjectedShape.Argument)),
        .. Each("get_or_create update_or_create", name => Row(name, InjectedShape.Pair)),
        .. Each("__iter__ iterator", name => Row(name, InjectedShape.Iterator)),
        Row("__getitem__", InjectedShape.Subscript),
    ];

    private static IEnumerable<FrameworkInjection> Requests() =>
    [
        new(InjectionKind.Attribute, View, "request", Request),
        new(InjectionKind.Method, View, "request", Request),
        new(InjectionKind.Method, "django.contrib.admin.options.BaseModelAdmin", "request", Request),
        new(InjectionKind.Method, "django.utils.deprecation.MiddlewareMixin", "request", Request),
        Likely(InjectionKind.Class, Request, "user", User),
        Likely(InjectionKind.Class, Request, "session", "django.contrib.sessions.backends.base.SessionBase"),
        Likely(InjectionKind.Result, "django.contrib.auth", "get_user_model", User) with
        {
            Shape = InjectedShape.Class,
        },
        .. Each("get post put patch delete head options", name =>
            Likely(InjectionKind.Result, "django.test.client.Client", name, Response)),
    ];

    private static IEnumerable<FrameworkInjection> Services() =>
    [
        new(InjectionKind.Method, $"{Management}.BaseCommand", "parser", $"{Management}.CommandParser"),
        Likely(InjectionKind.Global, "django.core.cache", "cache", Cache),
        Likely(InjectionKind.Global, "django.core.cache", "caches", Cache) with { Shape = InjectedShape.List },
        Likely(InjectionKind.Global, "django.db", "connection", Connection),
        Likely(InjectionKind.Global, "django.db", "connections", Connection) with { Shape = InjectedShape.List },
        .. Each("get_template select_template", name =>
            Likely(InjectionKind.Result, "django.template.loader", name, Template)),
    ];

    /// <summary>A query set's method that gives its model's instances.</summary>
    private static FrameworkInjection Row(string method, InjectedShape shape) =>
        new(InjectionKind.Result, QuerySet, method) { Shape = shape, Argument = InjectedArgument.ReceiverArgument };

    private static FrameworkInjection Likely(InjectionKind kind, string holder, string name, string type) =>
        new(kind, holder, name, type) { IsLikely = true };

    private static IEnumerable<FrameworkInjection> Each(string names, Func<string, FrameworkInjection> make) =>
        names.Split(' ').Select(make);
}

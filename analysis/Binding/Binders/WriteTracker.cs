using System.Collections.Immutable;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Binding;

/// <summary>
/// Finds the names that code binds other than by spelling them: through <c>globals()</c>, <c>setattr</c>,
/// <c>__dict__</c> and <c>sys.modules</c>. A name that such a write may bind is never called absent.
/// </summary>
internal sealed class WriteTracker(Binder binder)
{
    /// <summary>How many calls and loops may stand between a key and the object whose names it runs through.</summary>
    private const int DeepestListing = 6;

    private readonly List<(string? Function, DynamicWrite Write)> _module = [];
    private readonly HashSet<string> _mentionedLive = [];
    private readonly HashSet<string> _mentionedDead = [];
    private readonly HashSet<ParameterTerm> _namespaces = [];

    public HashSet<string> Patches { get; } = [];

    /// <summary>The writes to the module, less those in a function that only dead code calls.</summary>
    public ImmutableArray<DynamicWrite> OfModule() =>
        [.. _module.Where(entry => MayRun(entry.Function)).Select(entry => entry.Write)];

    public void Mention(string name, Term value)
    {
        if (value is GlobalTerm or FunctionTerm)
        {
            (binder.FlowContext.IsDead ? _mentionedDead : _mentionedLive).Add(name);
        }
    }

    public void StoreAttribute(Term receiver, Declaration attribute)
    {
        if (attribute is { Name: "__class__", Value: ClassTerm } && IsOwnModule(receiver))
        {
            ToModule(DynamicWriteKind.Replacement, attribute.Value);
        }
        else if (attribute.Name is "__dict__" or "__class__" or "__bases__")
        {
            Store(receiver, Term.Unknown);
        }
        else if (ClassOfSelf(receiver) is { } type)
        {
            var value = binder.FlowContext.Flagging(attribute.Value);
            ScopeBuilder.Merge(type.Attributes, attribute with { Value = value });
        }
        else
        {
            Store(receiver, Term.Text(attribute.Name));
        }
    }

    public void StoreItem(Term table, Term key, Term? value = null)
    {
        if (key is GlobalTerm { Name: "__name__" } && IsModuleTable(table) && IsStandIn(value))
        {
            ToModule(DynamicWriteKind.Replacement, ((CallTerm)value!).Callee);
        }
        else if (key is GlobalTerm { Name: "__name__" } && IsModuleTable(table))
        {
            ToModule(DynamicWriteKind.Member, Term.Unknown);
        }
        else if (IsModuleTable(table))
        {
            ToModule(DynamicWriteKind.Module, key);
        }
        else if (OwnerOf(table) is { } owner)
        {
            Store(owner, key);
        }
        else if (table is ParameterTerm { Function.Name: "__new__", Parameter.Kind: not ParameterKind.DoubleStar })
        {
            // A metaclass fills in the namespace of the class that it is making.
            ToFunctions(new DynamicWrite(DynamicWriteKind.Member, key));
        }
    }

    public void Call(CallTerm call)
    {
        switch (call)
        {
            case { Callee: GlobalTerm { Name: "setattr" } or MemberTerm { Name: "__setattr__" }, Arguments.Length: 3 }:
                Store(call.Arguments[0].Value, call.Arguments[1].Value);
                break;
            case { Callee: MemberTerm { Name: "setattr" } }
                when call.Argument(3, "raising") == Term.False && SyntacticNames.Text(call.Argument(1)) is { } patched:
                Patches.Add(patched);
                break;
            case { Callee: MemberTerm { Name: "setdefault" or "__setitem__" } method, Arguments.Length: 2 }:
                StoreItem(method.Receiver, call.Arguments[0].Value);
                break;
            case { Callee: MemberTerm { Name: "update" } method }:
                foreach (var (_, keyword, value) in call.Arguments)
                {
                    Term key = keyword is null ? new ProtocolTerm(Protocol.Element, value) : Term.Text(keyword);
                    StoreItem(method.Receiver, key);
                }

                break;
            case { Callee: MemberTerm { Name: "append" or "insert" or "extend" } method }
                when SyntacticNames.Last(method.Receiver) is "meta_path" or "__path__":
                ToModule(DynamicWriteKind.Module, Term.Unknown);
                break;
            case { Callee: GlobalTerm { Name: "exec" }, Arguments.Length: 1 } when binder.Open.Scope.IsModule:
                ToModule(DynamicWriteKind.Member, Term.Unknown);
                break;
            case { Callee: GlobalTerm { Name: "exec" or "locals" or "vars" }, Arguments.Length: < 2 }
                when binder.Open.Scope.Class is { } type:
                type.Writes = type.Writes.Add(new DynamicWrite(DynamicWriteKind.Member, Term.Unknown));
                break;
            default:
                if (call.Arguments.Any(argument => IsOwnModule(argument.Value)) && !OnlyReads(call.Callee))
                {
                    PassModule(call);
                }

                break;
        }
    }

    /// <summary>A call whose result is dropped is made for what it does to its arguments.</summary>
    public void CallForEffect(CallTerm call)
    {
        if (call.Callee is GlobalTerm { Name: "setattr" } || OnlyReads(call.Callee))
        {
            return;
        }

        foreach (var argument in call.Arguments)
        {
            switch (argument.Value)
            {
                case GlobalTerm { Name: "__name__" } when binder.Open.Scope.IsModule:
                    ToModule(DynamicWriteKind.Member, Term.Unknown);
                    ToModule(DynamicWriteKind.Module, Term.Unknown);
                    break;
                case ClassTerm { Class: var type } when call.Callee is not MemberTerm { IsImport: false }:
                    type.Writes = type.Writes.Add(new DynamicWrite(DynamicWriteKind.PassedToCall, call.Callee));
                    break;
                case ParameterTerm { Position: 0 } when call.Callee is GlobalTerm or FunctionTerm:
                    if (ClassOfSelf(argument.Value) is null)
                    {
                        ToFunctions(new DynamicWrite(DynamicWriteKind.PassedToCall, call.Callee));
                    }

                    break;
            }
        }
    }

    /// <summary>A call such as <c>_export(globals())</c> may bind any name, unless its body shows which.</summary>
    private void PassModule(CallTerm call)
    {
        if (binder.Open.Scope.IsModule
            && call is { Callee: FunctionTerm local, Arguments: [{ Value: AtomTerm }] }
            && local.Function is { Decorators: [], Parameters.Length: 1 })
        {
            _namespaces.Add(new ParameterTerm(local.Function, 0));
        }
        else
        {
            ToModule(DynamicWriteKind.Member, Term.Unknown);
        }
    }

    private bool MayRun(string? function) =>
        function is null || _mentionedLive.Contains(function) || !_mentionedDead.Contains(function);

    private void Store(Term target, Term key)
    {
        if (RewritesOwnNames(target, key))
        {
            return;
        }

        var isComputedNameOfModule = target is ModuleTerm && key is not LiteralTerm;
        if (IsOwnModule(target) || IsStandIn(target) || isComputedNameOfModule)
        {
            ToModule(DynamicWriteKind.Member, key);
        }
        else if (ClassOfSelf(target)?.Scope.Class is { } own)
        {
            var onInstance = target is ParameterTerm { Parameter.Name: not ("cls" or "klass") }
                || target is CallTerm { Callee: MemberTerm { Name: "__new__" } };
            var kind = onInstance ? DynamicWriteKind.Attribute : DynamicWriteKind.Member;
            own.Writes = own.Writes.Add(new DynamicWrite(kind, key));
        }
        else
        {
            foreach (var type in ClassesIn(binder.Names.Settled(target)))
            {
                type.Writes = type.Writes.Add(new DynamicWrite(DynamicWriteKind.Member, key));
            }

            if (SyntacticNames.Text(key) is { } name)
            {
                Patches.Add(name);
            }

            ToFunctions(new DynamicWrite(DynamicWriteKind.Member, key));
        }
    }

    /// <summary>Whether it is <c>for key in vars(cls): setattr(cls, key, ...)</c>, which adds no name.</summary>
    private bool RewritesOwnNames(Term target, Term key)
    {
        if (ListedObject(key, 0) is not { } listed)
        {
            return false;
        }

        return ReferenceEquals(listed, target) || (IsStandIn(target) && IsOwnModule(listed));
    }

    private void ToModule(DynamicWriteKind kind, Term key)
    {
        var outermost = binder.Open.Scope.Outwards().LastOrDefault(scope => !scope.IsModule);

        // A module's __getattr__ only keeps what it has just served.
        if (!binder.FlowContext.IsDead && outermost?.Function?.Name != "__getattr__")
        {
            _module.Add((outermost?.Function?.Name, new DynamicWrite(kind, key)));
        }
    }

    private void ToFunctions(DynamicWrite write)
    {
        for (var open = binder.Open; open is not null; open = open.Outer)
        {
            if (open.Scope.Function is not null)
            {
                open.Writes.Add(write);
            }
        }
    }

    /// <summary>The class of which a term is the <c>self</c>, the <c>cls</c> or the <c>type(self)</c>.</summary>
    private ScopeBuilder? ClassOfSelf(Term term)
    {
        var parameter = term switch
        {
            MemberTerm { Name: "__class__" } member => member.Receiver,
            CallTerm { Callee: GlobalTerm { Name: "type" }, Arguments: [var only] } => only.Value,
            CallTerm { Callee: MemberTerm { Name: "__new__" }, Arguments: [var first, ..] } => first.Value,
            _ => term,
        };
        if (parameter is not ParameterTerm { Position: 0, Function: { Owner: { } owner } method }
            || method.Decorators.Any(decorator => SyntacticNames.Last(decorator) == "staticmethod"))
        {
            return null;
        }

        var open = binder.Open;
        while (open is not null && open.Scope.Class != owner)
        {
            open = open.Outer;
        }

        return open;
    }

    /// <summary>Whether a term makes an object that is meant to take the module's place.</summary>
    private static bool IsStandIn(Term? term) =>
        term is CallTerm { Callee: ClassTerm, Arguments: [{ Value: GlobalTerm { Name: "__name__" } }] };

    /// <summary>The object whose own names a key runs through, as in <c>for key in vars(cls)</c>.</summary>
    private static Term? ListedObject(Term key, int depth) => key switch
    {
        _ when depth > DeepestListing => null,
        IndexTerm { Index: LiteralTerm { Value: "0" }, Receiver: ProtocolTerm pair } => ListedObject(pair, depth + 1),
        ProtocolTerm { Protocol: Protocol.Element } each => ListedObject(each.Operand, depth + 1),
        _ when depth == 0 => null,
        MemberTerm { Name: "__dict__" } table => table.Receiver,
        CallTerm { Callee: MemberTerm { Name: "items" or "keys" or "copy" } method } =>
            ListedObject(method.Receiver, depth + 1),
        CallTerm { Arguments: [var first, ..] } call => SyntacticNames.Last(call.Callee) switch
        {
            "vars" or "dir" or "getmembers" => first.Value,
            "list" or "tuple" or "sorted" => ListedObject(first.Value, depth + 1),
            _ => null,
        },
        _ => null,
    };

    private static IEnumerable<ClassDeclaration> ClassesIn(Term target) => target switch
    {
        ClassTerm one => [one.Class],
        ProtocolTerm { Operand: CollectionTerm several } => several.Items.OfType<ClassTerm>().Select(one => one.Class),
        _ => [],
    };

    private Term? OwnerOf(Term table) => table switch
    {
        AtomTerm { Atom: Atom.Namespace } => table,
        ParameterTerm parameter when _namespaces.Contains(parameter) => Term.Namespace,
        MemberTerm { Name: "__dict__" } member => member.Receiver,
        CallTerm { Callee: GlobalTerm { Name: "vars" }, Arguments: [var only] } => only.Value,
        _ => null,
    };

    private bool IsModuleTable(Term term) =>
        binder.Names.Settled(term) is MemberTerm { Name: "modules" } member
        && SyntacticNames.Last(binder.Names.Settled(member.Receiver)) == "sys";

    private bool IsOwnModule(Term term) => binder.Names.Settled(term) switch
    {
        AtomTerm { Atom: Atom.Namespace } => true,
        ParameterTerm parameter => _namespaces.Contains(parameter),
        IndexTerm { Index: GlobalTerm { Name: "__name__" or "__package__" } } entry => IsModuleTable(entry.Receiver),
        CallTerm { Arguments: [{ Value: GlobalTerm { Name: "__name__" } }] } call =>
            SyntacticNames.IsImport(call)
            || (call.Callee is MemberTerm { Name: "get" } method && IsModuleTable(method.Receiver)),
        MemberTerm { Name: "__dict__", Receiver: not MemberTerm } member => IsOwnModule(member.Receiver),
        _ => false,
    };

    private static bool OnlyReads(Term callee) => SyntacticNames.Last(callee)
        is "getattr" or "hasattr" or "dir" or "vars"
        or "list" or "set" or "sorted" or "tuple" or "dict" or "len" or "eval" or "__import__" or "get_type_hints"
        or "getLogger" or "print" or "isinstance" or "getmembers" or "warn" or "format" or "format_map";
}

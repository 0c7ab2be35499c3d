using System.Collections;
using System.Reflection;
using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Tests.Binding;

/// <summary>
/// Compares two summaries through every field that reflection finds, so it needs no change when a field is added.
/// It also notes which fields it has seen in use, since a field that is always empty survives any round trip.
/// </summary>
internal sealed class StructuralComparer
{
    private const BindingFlags OwnInstanceFields =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private readonly Dictionary<Type, FieldInfo[]> _fieldsByType = [];
    private readonly HashSet<FieldInfo> _usedFields = [];

    /// <summary>The fields of the types met so far that never held more than a default or an empty list.</summary>
    public IEnumerable<string> UnusedFields =>
        _fieldsByType.Values.SelectMany(fields => fields).Except(_usedFields).Select(NameOf);

    /// <summary>The name of a field in which the two differ; null when they are the same.</summary>
    public string? FirstDifference(ModuleSummary original, ModuleSummary copy)
    {
        var copies = new Dictionary<object, object>(ReferenceEqualityComparer.Instance);
        foreach (var singleton in typeof(Term).GetFields(BindingFlags.Static | BindingFlags.Public))
        {
            copies[singleton.GetValue(null)!] = singleton.GetValue(null)!;
        }

        var pending = new Stack<FieldValues>([new FieldValues(null, original, copy)]);
        while (pending.TryPop(out var values))
        {
            if (!Matches(values, copies, pending))
            {
                return NameOf(values.Field!);
            }
        }

        return null;
    }

    private bool Matches(FieldValues values, Dictionary<object, object> copies, Stack<FieldValues> pending)
    {
        var (field, original, copy) = values;
        if (original is null || copy is null)
        {
            return original == copy;
        }

        if (original is IEnumerable items and not string)
        {
            return QueueItems(field, items, (IEnumerable)copy, pending);
        }

        NoteUse(field, original);
        var type = original.GetType();
        if (type.IsPrimitive || type.IsEnum || original is string)
        {
            return original.Equals(copy);
        }

        // Terms, functions and classes are compared by reference, so one that was shared must be shared again.
        var hasIdentity = original is Term or FunctionDeclaration or ClassDeclaration;
        if (hasIdentity && !copies.TryAdd(original, copy))
        {
            return ReferenceEquals(copies[original], copy);
        }

        if (type != copy.GetType())
        {
            return false;
        }

        foreach (var part in FieldsOf(type))
        {
            pending.Push(new FieldValues(part, part.GetValue(original), part.GetValue(copy)));
        }

        return true;
    }

    private static bool QueueItems(FieldInfo? field, IEnumerable original, IEnumerable copy, Stack<FieldValues> pending)
    {
        var originalItems = original.Cast<object?>().ToList();
        var copiedItems = copy.Cast<object?>().ToList();
        foreach (var (originalItem, copiedItem) in originalItems.Zip(copiedItems))
        {
            pending.Push(new FieldValues(field, originalItem, copiedItem));
        }

        return originalItems.Count == copiedItems.Count;
    }

    private void NoteUse(FieldInfo? field, object value)
    {
        if (field is null || _usedFields.Contains(field))
        {
            return;
        }

        var type = value.GetType();
        var isDefault = type.IsValueType && value.Equals(Activator.CreateInstance(type));
        if (!isDefault)
        {
            _usedFields.Add(field);
        }
    }

    private FieldInfo[] FieldsOf(Type? type)
    {
        if (type is null)
        {
            return [];
        }

        if (!_fieldsByType.TryGetValue(type, out var fields))
        {
            fields = [.. type.GetFields(OwnInstanceFields), .. FieldsOf(type.BaseType)];
            _fieldsByType[type] = fields;
        }

        return fields;
    }

    /// <summary>The compiler names a property's field <c>&lt;Name&gt;k__BackingField</c>.</summary>
    private static string NameOf(FieldInfo field)
    {
        var name = field.Name.TrimStart('<').Split('>')[0];
        return $"{field.DeclaringType!.Name}.{name}";
    }

    private sealed record FieldValues(FieldInfo? Field, object? Original, object? Copy);
}

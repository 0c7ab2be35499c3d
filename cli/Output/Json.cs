using System.Text.Encodings.Web;
using System.Text.Json;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Cli.Output;

/// <summary>Writes JSON directly, which spares every run the start-up of the serializer.</summary>
internal static class Json
{
    /// <summary>Writes one object, whose members the callback supplies.</summary>
    public static void Write(Stream stream, Action<Utf8JsonWriter> members)
    {
        // The default encoder guards JSON inside HTML, and would spell every ">=" and backtick as an escape.
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var json = new Utf8JsonWriter(stream, options))
        {
            json.WriteStartObject();
            members(json);
            json.WriteEndObject();
        }

        stream.Write("\n"u8);
    }

    public static void Print(Action<Utf8JsonWriter> members)
    {
        using var output = Console.OpenStandardOutput();
        Write(output, members);
    }

    public static void WriteObject(this Utf8JsonWriter json, string name, Action members)
    {
        json.WriteStartObject(name);
        members();
        json.WriteEndObject();
    }

    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> members)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            members(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static void WriteUnchecked(this Utf8JsonWriter json, IEnumerable<Unchecked> items) =>
        json.WriteObjects("unchecked", items, item =>
        {
            json.WriteString("subject", item.Subject);
            json.WriteString("reason", item.Reason);
            json.WriteBoolean("partly", item.Partly);
            if (item.IsAccepted)
            {
                json.WriteBoolean("accepted", true);
            }
        });
}

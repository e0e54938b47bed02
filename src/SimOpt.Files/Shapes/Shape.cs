using System.Text.Json.Nodes;

namespace SimOpt.Files;

/// <summary>
/// How one kind of value is written in YAML. Reading, suggestions and the JSON Schema all come from its shape.
/// </summary>
/// <param name="read">Reads a value that is present; on a fault, reports it and gives any stand-in.</param>
/// <param name="schema">Builds its JSON Schema.</param>
internal sealed class Shape<T>(Func<Entry, T> read, Func<JsonObject> schema)
{
    public T Read(Entry entry) => read(entry);

    public JsonObject Schema() => schema();

    /// <summary>The same written form, read as another type.</summary>
    public Shape<TResult> Select<TResult>(Func<T, Entry, TResult> convert) =>
        new(entry => convert(read(entry), entry), schema);

    /// <summary>The same written form, left unread until the values that it depends on are known.</summary>
    public Shape<bool> Later() => new(_ => true, schema);

    public Shape<IReadOnlyList<T>> List() =>
        new(
            entry =>
                entry.Node.Items is { } items
                    ? [.. items.Select((item, index) => read(entry.Item(item, index)))]
                    : entry.Expected<IReadOnlyList<T>>("a list", "Start each item with '- ', or write [a, b].", []),
            () => new() { ["type"] = "array", ["items"] = schema() }
        );

    /// <summary>This shape, or another where the written value passes a test.</summary>
    public Shape<T> Or(Func<Node, bool> test, Shape<T> other) =>
        new(
            entry => test(entry.Node) ? other.Read(entry) : read(entry),
            () => new() { ["anyOf"] = new JsonArray(schema(), other.Schema()) }
        );
}

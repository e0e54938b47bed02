using System.Text.Json.Nodes;

namespace SimOpt.Files;

/// <summary>
/// Declares the keys of a YAML mapping, each with its shape, its meaning and the property that it sets.
/// </summary>
/// <param name="defaults">The value before any key is read.</param>
internal sealed class Mapping<T>(T defaults)
{
    private readonly List<Key> keys = [];

    public Shape<T> Shape => new(Read, Schema);

    public Mapping<T> Required<TValue>(string name, Shape<TValue> shape, Func<T, TValue, T> set, string meaning) =>
        Add(new Key(name, IsRequired: true, meaning, shape.Schema, (target, entry) => set(target, shape.Read(entry))));

    public Mapping<T> Optional<TValue>(string name, Shape<TValue> shape, Func<T, TValue, T> set, string meaning) =>
        Add(new Key(name, IsRequired: false, meaning, shape.Schema, (target, entry) => set(target, shape.Read(entry))));

    private Mapping<T> Add(Key key)
    {
        keys.Add(key);
        return this;
    }

    private T Read(Entry entry)
    {
        var names = keys.ConvertAll(key => key.Name);
        if (entry.Node.Keys is not { } given)
            return entry.Expected("a set of keys", $"Write key: value, with the keys {Wording.List(names)}.", defaults);

        var misspelt = new HashSet<string>();
        foreach (var (name, node) in given.Where(pair => !names.Contains(pair.Key)))
        {
            entry
                .Child(name, node)
                .Report(
                    $"The key {Wording.Quote(name)} is unknown{(entry.Path == "" ? "" : $" in {entry.Name}")}.",
                    Remedy(name, node, names)
                );
            if (Wording.Nearest(name, names) is { } meant && misspelt.Add(meant))
                entry.Document.MarkUnread(entry.PathOf(meant));
        }

        var value = defaults;
        foreach (var key in keys)
        {
            if (entry.Node.Find(key.Name) is { } node)
                value = key.Read(value, entry.Child(key.Name, node));
            else if (key.IsRequired && !misspelt.Contains(key.Name))
                entry
                    .Child(key.Name, given.GetValueOrDefault(key.Name) ?? entry.Node)
                    .Report($"{entry.Name} has no {key.Name}.", $"Add it. {key.Meaning}");
        }

        return value;
    }

    private static string Remedy(string name, Node node, List<string> names) =>
        !node.IsNull ? Wording.Suggest(name, names)
        : name.All(char.IsAsciiDigit) ? "Write numbers with a decimal point and no commas, such as 0.5."
        : name.Contains(':', StringComparison.Ordinal) ? "Put a space after the colon."
        : Wording.Suggest(name, names);

    private JsonObject Schema()
    {
        var properties = new JsonObject();
        foreach (var key in keys)
        {
            var property = key.Schema();
            property.Insert(0, "description", key.Meaning);
            properties[key.Name] = property;
        }

        var schema = new JsonObject
        {
            ["type"] = "object",
            ["additionalProperties"] = false,
            ["properties"] = properties,
        };
        if (keys.Exists(key => key.IsRequired))
            schema["required"] = new JsonArray([
                .. keys.Where(key => key.IsRequired).Select(key => JsonValue.Create(key.Name)),
            ]);
        return schema;
    }

    private sealed record Key(
        string Name,
        bool IsRequired,
        string Meaning,
        Func<JsonObject> Schema,
        Func<T, Entry, T> Read
    );
}

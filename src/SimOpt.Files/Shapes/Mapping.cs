using System.Text.Json.Nodes;

namespace SimOpt.Files;

/// <summary>
/// Declares the keys of a YAML mapping, each with its shape, its meaning and the property that it sets.
/// </summary>
/// <param name="defaults">The value before any key is read.</param>
internal sealed class Mapping<T>(T defaults)
{
    private readonly List<Key> keys = [];
    private Alternative? alternative;

    public Shape<T> Shape => new(Read, Schema);

    public Mapping<T> Required<TValue>(string name, Shape<TValue> shape, Func<T, TValue, T> set, string meaning) =>
        Add(new Key(name, IsRequired: true, meaning, shape.Schema, (target, entry) => set(target, shape.Read(entry))));

    public Mapping<T> Optional<TValue>(string name, Shape<TValue> shape, Func<T, TValue, T> set, string meaning) =>
        Add(new Key(name, IsRequired: false, meaning, shape.Schema, (target, entry) => set(target, shape.Read(entry))));

    /// <summary>Where the key that was declared last is given, these keys are neither required nor allowed.</summary>
    public Mapping<T> InPlaceOf(params string[] replaced)
    {
        alternative = new Alternative(keys[^1].Name, replaced);
        return this;
    }

    private bool IsReplaceable(Key key) => alternative?.Replaced.Contains(key.Name) ?? false;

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
        var hasAlternative =
            alternative is { Name: var other } && (entry.Node.Find(other) is not null || misspelt.Contains(other));
        foreach (var key in keys)
        {
            if (hasAlternative && IsReplaceable(key))
                entry
                    .Find(key.Name)
                    ?.Report(
                        $"{entry.Name} has both {alternative!.Name} and {key.Name}.",
                        "Remove one of them, or set it to null."
                    );
            else if (entry.Node.Find(key.Name) is { } node)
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
        var required = keys.Where(key => key.IsRequired).ToLookup(IsReplaceable, key => key.Name);
        if (required[false].Any())
            schema["required"] = Array(required[false]);
        if (alternative is not null)
            schema["anyOf"] = new JsonArray(
                new JsonObject { ["required"] = Array(required[true]) },
                new JsonObject { ["required"] = Array([alternative.Name]) }
            );
        return schema;
    }

    private static JsonArray Array(IEnumerable<string> names) => new([.. names.Select(name => JsonValue.Create(name))]);

    private sealed record Alternative(string Name, string[] Replaced);

    private sealed record Key(
        string Name,
        bool IsRequired,
        string Meaning,
        Func<JsonObject> Schema,
        Func<T, Entry, T> Read
    );
}

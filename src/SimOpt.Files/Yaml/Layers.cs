namespace SimOpt.Files;

/// <summary>Lays one YAML value over another. Every value keeps the file and line at which it was written.</summary>
internal static class Layers
{
    public const string IdKey = "id";

    /// <summary>The key that says which other keys a mapping has.</summary>
    private const string ModelKey = "model";

    /// <summary>
    /// Sets of keys merge key by key, and lists of items with ids merge item by item. Any other value replaces the one
    /// below it.
    /// </summary>
    public static Node Merge(Node? below, Node above)
    {
        if (below?.Keys is not null && above.Keys is not null && !ChangesModel(below, above))
            return MergeKeys(below, above);
        if (below?.Items is { } items && above.Items is [_, ..] && items.Any(item => IdOf(item) is not null))
            return below with { Items = MergeItems(items, above.Items) };
        return above;
    }

    public static string? IdOf(Node item) => item.Find(IdKey)?.Text is { } id ? Spelling.Trim(id) : null;

    private static bool ChangesModel(Node below, Node above) =>
        above.Find(ModelKey)?.Text is { } model
        && Column.Simplify(model) != Column.Simplify(below.Find(ModelKey)?.Text ?? "");

    private static Node MergeKeys(Node below, Node above)
    {
        var keys = below.Keys!.ToDictionary();
        foreach (var (name, value) in above.Keys!)
            keys[name] = Merge(keys.GetValueOrDefault(name), value);

        // A fault between two values, such as a min above its max, is traced to the file that last changed one.
        var changesValue = above.Keys.Any(key => key.Key != IdKey && key.Value.Text is not null);
        return new Node(changesValue ? above.Origin : below.Origin) { Keys = keys };
    }

    private static List<Node> MergeItems(IReadOnlyList<Node> below, IReadOnlyList<Node> above)
    {
        var items = below.ToList();
        var places = new Dictionary<string, int>();
        foreach (var (place, item) in below.Index())
            places.TryAdd(IdOf(item) ?? "", place);

        var laid = new HashSet<string>();
        foreach (var item in above)
        {
            var id = IdOf(item)
                ?? throw item.Origin.Refusal(
                    "This item has no id.",
                    "Give the id of the item that it changes or adds."
                );
            if (!laid.Add(id))
                throw item.Origin.Refusal($"The id {Wording.Quote(id)} is given twice.", "Keep one of them.");
            if (places.TryGetValue(id, out var place))
                items[place] = Merge(items[place], item);
            else
                items.Add(item);
        }

        return items;
    }
}

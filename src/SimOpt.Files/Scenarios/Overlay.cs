namespace SimOpt.Files;

/// <summary>
/// A file of keys to lay over a scenario, as <c>--with</c> names it. A fit knows nothing of the scenario, so beside a
/// scenario's own keys the file may hold <c>energy</c> for a vehicle type, <c>cars</c> for a site, and
/// <c>defaults</c> that count only where the scenario is silent.
/// </summary>
internal sealed class Overlay
{
    private const string DefaultsKey = "defaults";

    /// <summary>The keys that belong to one item of a list.</summary>
    private static readonly ItemKey[] ItemKeys =
    [
        new("energy", "vehicle_types", "vehicle type"),
        new("cars", "sites", "site"),
    ];

    private readonly string file;
    private readonly Node root;
    private readonly Reading reading;

    public Overlay(string file, Reading reading)
    {
        (this.file, this.reading) = (file, reading);
        root = YamlParser.Parse(reading.Text(file, Limits.YamlBytes), new Origin(file, null));
        if (root.Keys is null)
            throw new InputException(
                file,
                null,
                "The file holds no keys to lay over the scenario.",
                "Name a YAML file with some of a scenario's keys, such as the fit.yaml that fit writes."
            );
        FileFormat.Require(root);
    }

    public Node LayOver(Node scenario)
    {
        var keys = root.Keys!.ToDictionary();
        if (keys.Remove(DefaultsKey, out var defaults) && !defaults.IsNull)
            scenario = WithDefaults(scenario, defaults);
        foreach (var key in ItemKeys)
        {
            keys.Remove(key.Name);
            NoteNewItems(scenario, key);
        }

        var merged = Layers.Merge(scenario, root with { Keys = keys }) with { Origin = scenario.Origin };
        return ItemKeys.Where(key => root.Keys!.ContainsKey(key.Name)).Aggregate(merged, GiveToItems);
    }

    private Node WithDefaults(Node scenario, Node defaults)
    {
        var offered = defaults.Keys
            ?? throw defaults.Origin.Refusal(
                $"{DefaultsKey} is {defaults.Describe()}, where a set of keys is needed.",
                "Write key: value, with keys of a scenario."
            );
        var keys = scenario.Keys!.ToDictionary();
        foreach (var (name, value) in offered.Where(key => scenario.Find(key.Key) is null))
        {
            keys[name] = value;
            reading.Notes.Add($"The scenario has no {Wording.Printable(name)}, so the default in {file} is used.");
        }

        return scenario with
        {
            Keys = keys,
        };
    }

    /// <summary>A misspelt id would otherwise add an item unseen, and leave the one that was meant as it was.</summary>
    private void NoteNewItems(Node scenario, ItemKey key)
    {
        var known = Ids(scenario.Find(key.List)?.Items);
        var added = Ids(root.Find(key.List)?.Items).Except(known).ToList();
        if (known.Count > 0 && added.Count > 0)
            reading.Notes.Add($"{file} adds to {key.List}: {Wording.List(added.Select(Wording.Quote))}.");
    }

    private Node GiveToItems(Node scenario, ItemKey key)
    {
        var value = root.Keys![key.Name];
        var list = scenario.Find(key.List);
        var owners = Owners(list?.Items ?? [], key, value.Origin);
        if (owners.Count > 1)
            reading.Notes.Add(
                $"{file} gives its {key.Name} to each {key.Kind} of: {Wording.List(Ids(owners))}. {key.HowToChoose}"
            );

        var keys = scenario.Keys!.ToDictionary();
        var change = Holding(key.Name, value);
        keys[key.List] = list! with
        {
            Items = [.. list.Items!.Select(item => owners.Contains(item) ? Layers.Merge(item, change) : item)],
        };
        return scenario with { Keys = keys };
    }

    /// <summary>The items that have such a key already, else the only item, else the only one with chargers.</summary>
    private static List<Node> Owners(IReadOnlyList<Node> items, ItemKey key, Origin origin)
    {
        if (items.Count == 0)
            throw origin.Refusal(
                $"{key.Name} belongs to a {key.Kind}, and the scenario has none.",
                $"Use the file with a scenario that has {key.List}."
            );
        var holders = items.Where(item => item.Find(key.Name) is not null).ToList();
        if (holders.Count > 0)
            return holders;
        var candidates = items.Where(item => items.Count == 1 || item.Find("chargers") is { Text: not "0" }).ToList();
        return candidates.Count == 1
            ? candidates
            : throw origin.Refusal(
                $"{key.Name} could belong to any {key.Kind} of: {Wording.List(Ids(items))}.",
                key.HowToChoose
            );
    }

    private static Node Holding(string key, Node value) =>
        new(value.Origin) { Keys = new Dictionary<string, Node> { [key] = value } };

    private static List<string> Ids(IEnumerable<Node>? items) =>
        [.. (items ?? []).Select(Layers.IdOf).OfType<string>()];

    private sealed record ItemKey(string Name, string List, string Kind)
    {
        public string HowToChoose => $"To choose one, fit with --for ID, or put {Name} under its id in {List}.";
    }
}

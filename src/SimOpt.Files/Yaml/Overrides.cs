using System.Globalization;

namespace SimOpt.Files;

/// <summary>
/// Applies <c>KEY=VALUE</c> settings. A key is dotted, and names a list's item by its id, its <c>from</c> time or its
/// index.
/// </summary>
internal static class Overrides
{
    public static Node Apply(Node root, string setting)
    {
        var origin = new Origin(null, null, setting);
        if (
            Spelling.Canonical(setting).Split('=', 2, StringSplitOptions.TrimEntries)
            is not [{ Length: > 0 } key, var text]
        )
            throw origin.Refusal(
                "A setting needs a key and a value.",
                "Write KEY=VALUE, such as rules.min_turn_minutes=3."
            );
        if (key.Split('.') is var steps && (steps.Contains("") || steps.Length > Limits.YamlDepth))
            throw origin.Refusal(
                $"{Wording.Quote(key)} is not a key.",
                "Join its parts with single dots, such as rules.min_turn_minutes."
            );
        return Set(root, steps, YamlParser.Parse(text, origin));
    }

    // Nodes are copied rather than changed, since an alias shares its node with other places.
    private static Node Set(Node node, string[] steps, Node value)
    {
        if (steps.Length == 0)
            return value;
        if (node.Items is { } items)
        {
            var (index, used) = FindItem(items, steps, value.Origin);
            var item = Set(items[index], steps[used..], value);
            return node with
            {
                Items = [.. items.Take(index), .. item.IsNull ? Array.Empty<Node>() : [item], .. items.Skip(index + 1)],
            };
        }

        var keys = node.Keys?.ToDictionary() ?? [];
        keys[steps[0]] = Set(keys.GetValueOrDefault(steps[0]) ?? new Node(value.Origin), steps[1..], value);
        return new Node(node.Keys is null ? value.Origin : node.Origin) { Keys = keys };
    }

    private static (int Index, int StepsUsed) FindItem(IReadOnlyList<Node> items, string[] steps, Origin origin)
    {
        var names = items.Select(item => (item.Find("id") ?? item.Find("from"))?.Text ?? "").ToList();

        // An id may hold dots itself.
        for (var used = steps.Length; used > 0; used--)
        {
            var name = string.Join('.', steps[..used]);
            var found = names.FindIndex(other =>
                other == name || (Times.TryParse(name, out var a) && Times.TryParse(other, out var b) && a == b)
            );
            if (found >= 0)
                return (found, used);
        }

        var hasIds = items.Any(item => item.Find("id") is not null);
        if (
            !hasIds
            && int.TryParse(steps[0], NumberStyles.None, CultureInfo.InvariantCulture, out var index)
            && index < items.Count
        )
            return (index, 1);
        throw origin.Refusal(
            $"The list has no item {Wording.Quote(steps[0])}.",
            names.Contains("") || names.Count == 0
                ? "Give an item's index, from 0, or set the whole list."
                : Wording.Suggest(steps[0], names)
        );
    }
}

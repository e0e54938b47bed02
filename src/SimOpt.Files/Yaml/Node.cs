namespace SimOpt.Files;

/// <summary>
/// A YAML value that remembers where it was written. Exactly one of its three forms is set, or none for null.
/// </summary>
/// <param name="Origin">Where it was written.</param>
internal sealed record Node(Origin Origin)
{
    public string? Text { get; init; }

    public IReadOnlyList<Node>? Items { get; init; }

    public IReadOnlyDictionary<string, Node>? Keys { get; init; }

    public bool IsNull => Text is null && Items is null && Keys is null;

    /// <summary>The value as a message names it.</summary>
    public string Describe() =>
        Text is not null ? Wording.Quote(Text)
        : Items is not null ? "a list"
        : Keys is not null ? "a set of keys"
        : "empty";

    public Node? Find(string key) => Keys?.GetValueOrDefault(key) is { IsNull: false } value ? value : null;
}

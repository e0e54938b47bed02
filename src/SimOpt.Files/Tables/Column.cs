namespace SimOpt.Files;

/// <summary>
/// A column that a reader looks for. Letter case, spacing and punctuation in the header do not matter.
/// </summary>
/// <param name="Name">Its header.</param>
/// <param name="Required">Whether a table without it is refused.</param>
internal sealed record Column(string Name, bool Required = true)
{
    /// <summary>Other headers that mean the same, used only where the table lacks the proper one.</summary>
    public IReadOnlyList<string> Synonyms { get; init; } = [];

    /// <summary>Whether its cells can show the table's decimal mark. An id such as <c>7.1</c> cannot.</summary>
    public bool HoldsNumbers { get; init; }

    /// <summary>What to do if it is missing, where renaming a header is not the best way.</summary>
    public string? Remedy { get; init; }

    public static string Simplify(string header) =>
        string.Concat(header.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    /// <summary>Where it stands among simplified headers; more than one place is a fault.</summary>
    public int[] Find(string[] headers) =>
        Synonyms
            .Prepend(Name)
            .Select(Simplify)
            .Select(name => Enumerable.Range(0, headers.Length).Where(i => headers[i] == name).ToArray())
            .FirstOrDefault(places => places.Length > 0)
        ?? [];
}

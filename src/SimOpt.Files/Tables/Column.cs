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

    /// <summary>How to keep a header of one's own, as a sentence to add where renaming is advised.</summary>
    public string? Mapping { get; init; }

    /// <summary>Whether a sheet that has it is meant rather than one that lacks it, though it is optional.</summary>
    public bool PicksSheet { get; init; }

    /// <summary>A column that no table has.</summary>
    public static Column None() => new("", Required: false) { Remedy = "" };

    public static string Simplify(string header) =>
        string.Concat(header.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    /// <summary>
    /// Where it stands among headers; more than one place is a fault. Punctuation counts only where it tells headers
    /// apart, as in <c>km (+)</c> and <c>km (-)</c>, or is all that a header has.
    /// </summary>
    public int[] Find(IReadOnlyList<string> headers)
    {
        foreach (var name in Synonyms.Prepend(Name).Where(name => name.Length > 0))
        {
            var simple = Simplify(name);
            var alike = Enumerable.Range(0, headers.Count).Where(place => Simplify(headers[place]) == simple).ToArray();
            var exact = Array.FindAll(alike, place =>
                name.Equals(Spelling.Trim(headers[place]), StringComparison.OrdinalIgnoreCase)
            );
            if (exact.Length > 0)
                return exact;
            if (alike.Length > 0 && simple.Length > 0)
                return alike;
        }

        return [];
    }
}

namespace SimOpt;

/// <summary>Phrases that messages about bad input share.</summary>
internal static class Wording
{
    private const int LongestQuote = 60;
    private const int LongestList = 24;

    /// <summary>A user's text in quotes, shortened, and with nothing that a terminal would obey.</summary>
    public static string Quote(string? text)
    {
        if (text is { Length: > LongestQuote })
            text = text[..(char.IsLowSurrogate(text[LongestQuote]) ? LongestQuote - 1 : LongestQuote)] + "…";
        return $"'{Printable(text ?? "")}'";
    }

    /// <summary>The text with each control character replaced.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? '\uFFFD' : c));

    /// <summary>The first few names, with commas between.</summary>
    public static string List(IEnumerable<string> names)
    {
        var first = names.Take(LongestList + 1).ToList();
        return Printable(string.Join(", ", first.Take(LongestList))) + (first.Count > LongestList ? ", …" : "");
    }

    /// <summary>The remedy for an unknown name: the nearest known one, or else the list.</summary>
    public static string Suggest(string name, IEnumerable<string> known) =>
        Nearest(name, known) is { } nearest ? $"Did you mean {Quote(nearest)}?" : $"Use one of: {List(known)}.";

    /// <summary>
    /// The known name that was probably meant: a slip of typing away, or the same but for a unit or another affix.
    /// </summary>
    public static string? Nearest(string name, IEnumerable<string> known)
    {
        if (name.Length > LongestQuote)
            return null;
        var ranked = known
            .Select(k => (Name: k, Edits: Edits(name.ToUpperInvariant(), k.ToUpperInvariant())))
            .OrderBy(k => k.Edits)
            .ToList();
        bool IsSlip(string other, int edits) => edits <= Math.Max(1, Math.Min(name.Length, other.Length) / 3);
        bool DiffersByAffix(string other) =>
            Math.Min(name.Length, other.Length) >= 3
            && (
                other.Contains(name, StringComparison.OrdinalIgnoreCase)
                || name.Contains(other, StringComparison.OrdinalIgnoreCase)
            );
        return ranked.Find(k => IsSlip(k.Name, k.Edits)).Name ?? ranked.Find(k => DiffersByAffix(k.Name)).Name;
    }

    /// <summary>The Damerau–Levenshtein distance, in which swapping two neighbours is one edit.</summary>
    private static int Edits(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                edits[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1,
                            edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }

        return edits[a.Length, b.Length];
    }
}

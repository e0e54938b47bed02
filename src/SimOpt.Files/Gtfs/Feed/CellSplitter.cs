namespace SimOpt.Files;

/// <summary>Finds the cells of a feed's row, by one of several readings of its quotes.</summary>
internal static class CellSplitter
{
    /// <summary>How the quotes of a row are read.</summary>
    public enum Quotes
    {
        /// <summary>A quoted cell ends at the first quote that stands before a separator.</summary>
        Usual,

        /// <summary>Quotes inside a cell come in pairs and were not doubled, as in <c>"The "Inn", rear"</c>.</summary>
        Nested,

        /// <summary>They are letters like any other.</summary>
        Letters,
    }

    /// <summary>
    /// Fills the list with the cells. Returns false if a quote opens and never closes; it then counts as a letter.
    /// </summary>
    public static bool Split(string row, char separator, Quotes quotes, List<Range> cells)
    {
        var text = row.AsSpan().TrimEnd("\r\n");
        var readsQuotes = quotes != Quotes.Letters && text.Contains('"');
        var allClosed = true;
        cells.Clear();
        for (var start = 0; start <= text.Length; )
        {
            var searchFrom = start;
            if (readsQuotes && text[start..].TrimStart(' ') is ['"', .. var rest])
            {
                var close = ClosingQuote(rest, separator, quotes);
                if (close >= 0)
                    searchFrom = text.Length - rest.Length + close;
                else
                    allClosed = false;
            }

            var length = text[searchFrom..].IndexOf(separator);
            var end = length >= 0 ? searchFrom + length : text.Length;
            cells.Add(start..end);
            start = end + 1;
        }

        return allClosed;
    }

    /// <summary>
    /// The place of the quote that ends a cell, in the text after its opening quote; -1 if none does.
    /// </summary>
    private static int ClosingQuote(ReadOnlySpan<char> text, char separator, Quotes quotes)
    {
        var singles = 0;
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] != '"')
                continue;
            var isDoubled = text[(i + 1)..].StartsWith('"');
            if (isDoubled)
                i++;

            // A doubled quote ends a cell only after a single one, as in "The "Mall"".
            var mayClose = isDoubled ? singles > 0 : quotes == Quotes.Usual || singles % 2 == 0;
            var after = text[(i + 1)..].TrimStart(' ');
            if (mayClose && (after.IsEmpty || after[0] == separator))
                return i;
            if (!isDoubled)
                singles++;
        }

        return -1;
    }
}

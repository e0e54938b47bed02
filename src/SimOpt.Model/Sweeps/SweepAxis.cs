using System.Globalization;

namespace SimOpt;

/// <summary>A scenario key and the values that a sweep gives it.</summary>
/// <param name="Key">The dotted key, as in <c>--set</c>.</param>
/// <param name="Values">The values, each written as YAML.</param>
public sealed record SweepAxis(string Key, IReadOnlyList<string> Values)
{
    private const string Remedy = "Write KEY=a,b,c or KEY=from:to:step.";

    /// <summary>
    /// Reads <c>KEY=a,b,c</c> or <c>KEY=from:to:step</c>, or a mix. A range includes both ends. Commas inside brackets
    /// or quotes belong to their value, and a time with seconds needs quotes.
    /// </summary>
    /// <exception cref="InputException">The text is not of that form.</exception>
    public static SweepAxis Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, var list])
            throw new InputException(null, null, $"{Wording.Quote(text)} does not give a key and its values.", Remedy);
        var items = Items(list);
        return items.Contains("")
            ? throw new InputException(
                null,
                null,
                $"{Wording.Quote(text)} has an empty value.",
                Remedy + " Write null to remove the key."
            )
            : new SweepAxis(key, [.. items.SelectMany(Expand)]);
    }

    private static List<string> Items(string list)
    {
        var items = new List<string>();
        var (start, depth, quote) = (0, 0, '\0');
        for (var i = 0; i < list.Length; i++)
        {
            var letter = list[i];
            if (quote != '\0')
                quote = letter == quote ? '\0' : quote;
            else if (letter is '"' or '\'' && (i == 0 || !char.IsLetterOrDigit(list[i - 1])))
                quote = letter;
            else
                depth +=
                    letter is '[' or '{' ? 1
                    : letter is ']' or '}' ? -1
                    : 0;
            if (letter == ',' && depth == 0 && quote == '\0')
            {
                items.Add(list[start..i].Trim());
                start = i + 1;
            }
        }

        return depth == 0 && quote == '\0'
            ? [.. items, list[start..].Trim()]
            : throw new InputException(
                null,
                null,
                $"The brackets or quotes in {Wording.Quote(list)} do not pair up.",
                "Close each one."
            );
    }

    /// <summary>Decimals keep 0.1:0.3:0.1 from ending at 0.30000000000000004, or before it.</summary>
    private static IEnumerable<string> Expand(string item)
    {
        const decimal largest = 1e12m;
        static decimal? Number(string text) =>
            decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && Math.Abs(value) <= largest
                ? value
                : null;

        if (Array.ConvertAll(item.Split(':'), Number) is not [{ } from, { } to, { } step])
            return [item];
        if (step == 0 || (to != from && Math.Sign(to - from) != Math.Sign(step)))
        {
            throw new InputException(
                null,
                null,
                $"The step of the range {Wording.Quote(item)} does not lead from its start to its end.",
                "Write from:to:step, with a negative step to count down. Put quotes round a time with seconds."
            );
        }

        return Math.Abs(to - from) >= Math.Abs(step) * Sweep.MostPoints
            ? throw new InputException(
                null,
                null,
                Invariant($"The range {Wording.Quote(item)} has over {Sweep.MostPoints:N0} values."),
                "Take a larger step."
            )
            : Enumerable
                .Range(0, (int)((to - from) / step) + 1)
                .Select(i =>
                    (from + i * step).ToString("0.############################", CultureInfo.InvariantCulture)
                );
    }
}

using SimOpt.Reports;

namespace SimOpt.Benchmarks;

/// <summary>Prints a Markdown table row by row, as the figures come in.</summary>
internal static class Markdown
{
    /// <summary>The first column is text, and the others are aligned as numbers.</summary>
    public static void Header(params string[] titles)
    {
        Row(titles);
        Console.WriteLine($"|---|{string.Concat(Enumerable.Repeat("--:|", titles.Length - 1))}");
    }

    public static void Row(params string[] cells) =>
        Console.WriteLine($"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", "\\|")))} |");

    public static string Number(double? value, int decimals = 0) =>
        value is { } number ? Show.Number(number, decimals) : Show.Nothing;

    public static string YesOrNo(bool? answer) => answer is { } isSo ? (isSo ? "yes" : "no") : Show.Nothing;

    public static string Percent(double? share, int decimals = 2) =>
        share is { } part ? $"{Number(100 * part, decimals)}%" : Show.Nothing;

    /// <summary>How far a value lies above a reference, with its sign.</summary>
    public static string Above(double? value, double? reference, int decimals = 2) =>
        (value - reference) / Math.Abs(reference ?? 1) is var share && Math.Round(100 * share ?? 0, decimals) > 0
            ? $"+{Percent(share, decimals)}"
            : Percent(share, decimals);
}

namespace SimOpt.Reports;

/// <summary>One row of a comparison.</summary>
internal sealed record ComparedLine(MetricLabel Label, ComparedFigure Figure)
{
    /// <summary>The rows as a table, without those in which both sides have nothing.</summary>
    public static TextTable Table(IEnumerable<ComparedLine> lines) =>
        new TextTable("Figure", "A", "B", "A less B").Rows(
            lines.Where(line =>
                line.Figure.A is { Mean: not 0 }
                || line.Figure.B is { Mean: not 0 }
                || line.Figure.Name == Metric.CleanDayShare
            ),
            line => [line.Label.Heading, line.Cell(line.Figure.A), line.Cell(line.Figure.B), line.Difference()]
        );

    /// <summary>A difference is shown no finer than the figures that it comes from.</summary>
    private int Decimals => Show.Decimals(Math.Max(Figure.A?.Mean ?? 0, Figure.B?.Mean ?? 0));

    private bool IsMoney => Figure.Name == "objective" || Figure.Name.StartsWith("cost.", StringComparison.Ordinal);

    private static string Signed(string number)
    {
        var isZero = !number.Any(digit => digit is >= '1' and <= '9');
        return isZero || number.StartsWith('-') ? number : "+" + number;
    }

    private string Cell(Figure? side) =>
        side is not { } figure ? Show.Nothing
        : Label.IsShare ? Show.Percent(figure)
        : IsMoney ? Show.Number(figure.Mean, 2)
        : Show.Number(figure);

    private string Difference()
    {
        if (Figure.Difference is not { } difference)
            return Show.Nothing;
        if (Label.IsShare)
            return $"{Signed(Show.Number(100 * difference, 1))} points";

        var amount = Signed(IsMoney ? Show.Number(difference, 2) : Show.Number(Math.Round(difference, Decimals)));
        return Figure.Change is { } change and not 0 ? $"{amount} ({Signed(Show.Number(100 * change, 1))}%)" : amount;
    }
}

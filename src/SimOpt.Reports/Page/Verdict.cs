namespace SimOpt.Reports;

/// <summary>
/// What a reader needs if they read nothing else. It opens the report, and is the summary in the terminal.
/// </summary>
/// <param name="Tone">Whether it is good news.</param>
/// <param name="Headline">The answer, as one short sentence.</param>
internal sealed record Verdict(Tone Tone, string Headline)
{
    private const int FaultsInHtml = 3;

    /// <summary>
    /// What is wrong. The terminal lists them all; a report has a section for that, so its verdict gives the first few.
    /// </summary>
    public IReadOnlyList<string> Faults { get; init; } = [];

    /// <summary>The reasons, a sentence or two each.</summary>
    public IReadOnlyList<string> Points { get; init; } = [];

    public IReadOnlyList<KeyFigure> Figures { get; init; } = [];

    /// <summary>Tables that are the answer itself, as in a comparison.</summary>
    public IReadOnlyList<TextTable> Tables { get; init; } = [];

    public Markup ToHtml()
    {
        // The sign says what the colour says, for readers who cannot tell the colours apart and for black-and-white
        // print.
        var (style, sign) = Tone switch
        {
            Tone.Good => ("good", "✓ "),
            Tone.Doubtful => ("doubtful", "? "),
            Tone.Bad => ("bad", "✗ "),
            _ => ("neutral", ""),
        };
        var figures = Figures.Select(f =>
            Markup.Of($"<div><dt>{f.Label}</dt><dd>{f.Value}<small>{f.Note}</small></dd></div>")
        );
        string[] more =
            Faults.Count > FaultsInHtml ? [$"… and {Show.Number(Faults.Count - FaultsInHtml, 0)} more."] : [];
        return Markup
            .Of($"<section class=\"verdict {style}\"><h2>{sign}{Headline}</h2>")
            .Add($"{(Faults.Count == 0 ? null : new Bullets([.. Faults.Take(FaultsInHtml), .. more]).ToHtml())}")
            .Add($"{Markup.Join(Points.Select(point => new Paragraph(point).ToHtml()))}</section>")
            .Add($"<dl class=\"figures\">{Markup.Join(figures)}</dl>")
            .Add($"{Markup.Join(Tables.Select(table => table.ToHtml()))}");
    }

    /// <summary>The same as paragraphs of plain text.</summary>
    public string ToText()
    {
        const int columns = 100;
        var figures = new TextTable("", "", "").Rows(Figures, f => [f.Label, f.Value, f.Note]);
        IEnumerable<string>[] paragraphs =
        [
            Plain.Wrap(Headline, columns),
            Faults.Select(fault => "  " + Plain.Line(fault)),
            Points.SelectMany(point =>
                Plain.Wrap(point, columns - 2).Select((line, i) => (i == 0 ? "- " : "  ") + line)
            ),
            .. Tables.Prepend(figures).Select(table => table.ToLines().Select(line => "  " + line)),
        ];
        var newLine = Environment.NewLine;
        return string.Join(
            newLine + newLine,
            paragraphs.Select(lines => string.Join(newLine, lines)).Where(text => text.Length > 0)
        );
    }
}

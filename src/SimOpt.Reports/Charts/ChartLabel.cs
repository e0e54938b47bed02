namespace SimOpt.Reports;

/// <summary>Text at a place in a chart. It is moved, or left out, where it would cover an earlier label.</summary>
internal sealed record ChartLabel(double X, double Y, string Text)
{
    /// <summary>Whether it sits on the place, as in a cell of a heat map, rather than beside it.</summary>
    public bool Centred { get; init; }

    public string Colour { get; init; } = Palette.Ink;
}

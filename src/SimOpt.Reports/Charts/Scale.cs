namespace SimOpt.Reports;

/// <summary>An axis with its ends and ticks fixed.</summary>
/// <param name="Start">The value at the left or the bottom.</param>
/// <param name="End">The value at the right or the top.</param>
/// <param name="Ticks">The labelled places.</param>
internal sealed record Scale(double Start, double End, IReadOnlyList<(double At, string Label)> Ticks)
{
    public bool HasGrid { get; init; } = true;

    public double WidestLabel => Ticks.Select(tick => Chart.TextWidth(tick.Label)).DefaultIfEmpty().Max();

    /// <summary>How far along the axis a value lies, 0 to 1.</summary>
    public double Along(double value) => (value - Start) / (End - Start);
}

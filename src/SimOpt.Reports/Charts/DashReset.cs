using ScottPlot;

namespace SimOpt.Reports;

/// <summary>
/// Draws nothing. ScottPlot's layers share one paint, and a dashed line leaves its pattern there; Skia's SVG writer
/// then complains on standard error of each dot that follows.
/// </summary>
internal sealed class DashReset : IPlottable
{
    public bool IsVisible { get; set; } = true;

    public IAxes Axes { get; set; } = new Axes();

    public IEnumerable<LegendItem> LegendItems => [];

    public AxisLimits GetAxisLimits() => AxisLimits.NoLimits;

    public void Render(RenderPack rp) => rp.Paint.SKPathEffect = null!;
}

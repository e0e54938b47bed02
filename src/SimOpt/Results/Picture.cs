using SimOpt.Reports;

namespace SimOpt;

/// <summary>One chart of a report. It displays itself in a notebook.</summary>
[TypeFormatterSource(typeof(NotebookFormatter))]
public sealed class Picture : INotebookDisplay
{
    private readonly Chart chart;

    internal Picture(Chart chart) => this.chart = chart;

    /// <summary>The chart's title.</summary>
    public string Title => chart.Title;

    /// <summary>The chart as the content of an SVG file.</summary>
    public string ToSvg() => chart.ToSvg().ToString();

    /// <summary>The title.</summary>
    public override string ToString() => Title;

    string INotebookDisplay.ToNotebookHtml() => Report.Fragment(chart.ToHtml()).ToString();
}

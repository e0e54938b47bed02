namespace SimOpt.Reports;

/// <summary>How a series looks in the legend.</summary>
internal enum Swatch
{
    Fill,
    Line,
    Dashes,
    Dot,
}

namespace SimOpt.Reports;

/// <summary>One of the few numbers that stand beside the verdict.</summary>
/// <param name="Label">What it is, in two or three words.</param>
/// <param name="Value">The number with its unit.</param>
/// <param name="Note">Its interval, target or basis.</param>
internal sealed record KeyFigure(string Label, string Value, string Note = "");

namespace SimOpt;

/// <summary>How precisely a metric is wanted.</summary>
/// <param name="Metric">Its name; see <see cref="SimOpt.Metric"/>.</param>
/// <param name="Width">The most by which the two ends of its 95% interval may differ, in the metric's unit.</param>
public sealed record IntervalWidth(string Metric, double Width);

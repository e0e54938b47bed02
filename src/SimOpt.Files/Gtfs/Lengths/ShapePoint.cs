namespace SimOpt.Files;

/// <summary>Where a stop lies beside a shape.</summary>
/// <param name="AlongKm">The distance from the shape's start.</param>
/// <param name="OffKm">The distance from the shape.</param>
internal readonly record struct ShapePoint(double AlongKm, double OffKm)
{
    /// <summary>Shapes cut corners, and stops stand in forecourts. A stop farther off is not on the shape.</summary>
    public const double NearKm = 0.5;

    public bool IsOnShape => OffKm <= NearKm;
}

namespace SimOpt.Files;

/// <summary>A point on the Earth, in degrees.</summary>
internal readonly record struct Position(double Latitude, double Longitude)
{
    public const double KmPerDegree = 6371.0088 * Math.PI / 180;

    /// <summary>Null for what is missing or impossible, and for 0, 0, which feeds write for unknown.</summary>
    public static Position? From(double? latitude, double? longitude) =>
        (latitude, longitude) is (>= -90 and <= 90, >= -180 and <= 180) and not (0, 0)
            ? new Position(latitude.Value, longitude.Value)
            : null;

    /// <summary>
    /// The km east and north to another point, on a plane that touches the Earth between them. It errs by under 0.1%
    /// within 500 km.
    /// </summary>
    public (double East, double North) Offset(Position to) =>
        (
            Math.IEEERemainder(to.Longitude - Longitude, 360)
                * KmPerDegree
                * Math.Cos(double.DegreesToRadians((Latitude + to.Latitude) / 2)),
            (to.Latitude - Latitude) * KmPerDegree
        );

    public double KmTo(Position to)
    {
        var (east, north) = Offset(to);
        return Math.Sqrt(east * east + north * north);
    }
}

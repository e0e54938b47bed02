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

    /// <summary>The km in a degree of longitude, midway between two points.</summary>
    public static double KmPerDegreeEast(Position one, Position other) =>
        KmPerDegree * Math.Cos(double.DegreesToRadians((one.Latitude + other.Latitude) / 2));

    /// <summary>The km east and north to another point, on a plane of the given scale.</summary>
    public (double East, double North) Offset(Position to, double kmPerDegreeEast)
    {
        var degreesEast = to.Longitude - Longitude;
        if (Math.Abs(degreesEast) > 180)
            degreesEast -= Math.CopySign(360, degreesEast);
        return (degreesEast * kmPerDegreeEast, (to.Latitude - Latitude) * KmPerDegree);
    }

    /// <summary>
    /// On a plane that touches the Earth between the two points. It errs by under 0.1% within 500 km.
    /// </summary>
    public double KmTo(Position to)
    {
        var (east, north) = Offset(to, KmPerDegreeEast(this, to));
        return Math.Sqrt(east * east + north * north);
    }
}

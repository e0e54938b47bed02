namespace SimOpt.Files;

/// <summary>What a table of dated prices may not say for itself.</summary>
internal sealed record PriceTableOptions
{
    public const string PerKwh = "kwh";
    public const string CentsPerKwh = "cents";
    public const string PerMwh = "mwh";

    public static IReadOnlyList<string> Units { get; } = [PerKwh, CentsPerKwh, PerMwh];

    /// <summary>One of <see cref="Units"/>; null to go by the header.</summary>
    public string? Unit { get; init; }

    /// <summary>The zone into which times with an offset from UTC are turned.</summary>
    public string? TimeZone { get; init; }

    /// <summary>
    /// A price of a kWh that is known to be in the right unit, against which the table's are checked.
    /// </summary>
    public double? UsualPrice { get; init; }
}

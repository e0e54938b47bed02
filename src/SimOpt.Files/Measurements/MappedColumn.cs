namespace SimOpt.Files;

/// <summary>Where a table of measurements holds a quantity, and in what unit.</summary>
/// <param name="Column">The column to look for.</param>
/// <param name="Unit">The unit that the user named, or that the named header ends in; null for the default.</param>
/// <param name="IsUtc">Whether the user said that its moments are in UTC.</param>
/// <param name="IsNamed">Whether the user named its header.</param>
internal sealed record MappedColumn(Column Column, string? Unit, bool IsUtc, bool IsNamed)
{
    public const string Utc = "utc";

    /// <summary>Reads <c>HEADER</c>, <c>HEADER:UNIT</c> or <c>:UNIT</c>. Moments may add <c>:utc</c>.</summary>
    public static MappedColumn Of(Quantity quantity, string? mapping, bool required)
    {
        var header = mapping?.Trim() ?? "";
        var isUtc = quantity.IsMoment && CutUtc(ref header);
        var unit = CutUnit(quantity, ref header);
        isUtc |= quantity.IsMoment && CutUtc(ref header);
        if (quantity.IsAmount)
            unit ??= HeaderUnit.Of(header, [.. UnitsOf(quantity)]);

        var column =
            header.Length > 0
                ? new Column(header)
                : new Column(quantity.Headers[0], required) { Synonyms = quantity.Headers[1..] };
        var form = quantity.Units.Length > 0 ? "HEADER:UNIT" : "HEADER";
        var remedy = $"Name the right one with --column {quantity.Role}={form}.";
        if (quantity.Units.Length > 0 && header.Contains(':', StringComparison.Ordinal))
            remedy += $" Its units are: {string.Join(", ", UnitsOf(quantity))}.";
        return new(column with { Remedy = remedy, HoldsNumbers = quantity.IsAmount }, unit, isUtc, header.Length > 0);
    }

    private static bool CutUtc(ref string header)
    {
        const string Suffix = ":" + Utc;
        var isUtc = header.EndsWith(Suffix, StringComparison.OrdinalIgnoreCase);
        if (isUtc)
            header = header[..^Suffix.Length];
        return isUtc;
    }

    /// <summary>A header may hold a colon itself, so only the name of a unit is cut from it.</summary>
    private static string? CutUnit(Quantity quantity, ref string header)
    {
        var colon = header.LastIndexOf(':');
        if (colon < 0)
            return null;

        var given = header[(colon + 1)..].Trim();
        var unit = UnitsOf(quantity).FirstOrDefault(name => name.Equals(given, StringComparison.OrdinalIgnoreCase));
        if (unit is not null)
            header = header[..colon];
        return unit;
    }

    private static IEnumerable<string> UnitsOf(Quantity quantity) => quantity.Units.Select(unit => unit.Name);
}

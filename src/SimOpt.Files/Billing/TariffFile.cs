namespace SimOpt.Files;

/// <summary>Reads a year's tariff: JSON from OpenEI's Utility Rate Database, or a table of dated prices.</summary>
internal static class TariffFile
{
    /// <exception cref="InputException">The file cannot be read, or does not price the whole year.</exception>
    public static YearTariff Read(string path, int year, Reading reading, PriceTableOptions? options = null)
    {
        if (!IsJson(path))
            return PriceTable.Read(path, year, reading, options ?? new PriceTableOptions());
        if (options?.Unit is not null)
            reading.Notes.Add($"{path}: price_unit has no effect, since a URDB tariff gives its own units.");
        return UrdbReader.Read(path, year, reading);
    }

    private static bool IsJson(string path) =>
        path.EndsWith(".json", StringComparison.OrdinalIgnoreCase) || DatedTable.Opening(path).StartsWith('{');
}

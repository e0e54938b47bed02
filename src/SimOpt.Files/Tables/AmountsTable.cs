namespace SimOpt.Files;

/// <summary>Reads the amounts that cars want from a table with a column <c>kwh</c>, outside any scenario.</summary>
internal static class AmountsTable
{
    public static Column Kwh { get; } = new("kwh") { Synonyms = ["energy_kwh"] };

    /// <exception cref="InputException">The table is malformed or empty, or an amount is not above 0.</exception>
    public static IReadOnlyList<double> Read(string path)
    {
        var (reading, amounts) = (new Reading(), new List<double>());
        foreach (var row in Table.Read(path, [Kwh], reading).Rows)
        {
            amounts.Add(row.Number(Kwh));
            if (row.IsSound && amounts[^1] <= 0)
                row.Report(Invariant($"kwh is {amounts[^1]}."), "Give an amount above 0.");
        }

        if (amounts.Count == 0)
            reading.Problems.Add(path, null, "The table has no amounts.", "Add a row for each charging session.");
        reading.Problems.ThrowIfAny();
        return amounts;
    }
}

namespace SimOpt.Planning.EnergyFlow;

/// <summary>A linear program to be minimised, stored column by column.</summary>
internal sealed class SparseProgram(RowKind[] rowKinds)
{
    public RowKind[] RowKinds => rowKinds;

    /// <summary>The columns. The entries of each follow those of the one before.</summary>
    public List<(double Cost, double Min, double Max, int EntriesEnd)> Columns { get; } = [];

    public List<(int Row, float Value)> Entries { get; } = [];

    public void Clear()
    {
        Columns.Clear();
        Entries.Clear();
    }

    /// <summary>Adds an entry to the column that is ended next.</summary>
    public void AddEntry(int row, double value)
    {
        if (value != 0)
            Entries.Add((row, (float)value));
    }

    public void EndColumn(double cost, double min, double max) => Columns.Add((cost, min, max, Entries.Count));

    /// <summary>By how much some values of the columns break the rows, in all.</summary>
    public double Violation(ReadOnlySpan<double> values)
    {
        var sums = new double[rowKinds.Length];
        var entry = 0;
        for (var column = 0; column < values.Length; column++)
        {
            for (; entry < Columns[column].EntriesEnd; entry++)
                sums[Entries[entry].Row] += Entries[entry].Value * values[column];
        }

        static double Broken(RowKind kind, double sum) =>
            kind switch
            {
                RowKind.IsOne => Math.Abs(sum - 1),
                RowKind.IsZero => Math.Abs(sum),
                _ => Math.Max(0, sum),
            };
        return rowKinds.Zip(sums, Broken).Sum();
    }
}

namespace SimOpt.Planning.Master;

/// <summary>What one variable counts in the rows that it touches.</summary>
internal readonly record struct Coefficients(int[] Rows, double[] Values)
{
    public IEnumerable<(int Row, double Value)> Entries => Rows.Zip(Values);

    /// <summary>A variable's cost less what some duals pay it.</summary>
    public double Reduce(double cost, double[] duals)
    {
        for (var i = 0; i < Rows.Length; i++)
            cost -= duals[Rows[i]] * Values[i];
        return cost;
    }

    /// <summary>Adds some amount of the variable to the rows' sums.</summary>
    public void AddTo(double[] sums, double amount)
    {
        for (var i = 0; i < Rows.Length; i++)
            sums[Rows[i]] += amount * Values[i];
    }

    public Coefficients With(int row, double value) => new([.. Rows, row], [.. Values, value]);
}

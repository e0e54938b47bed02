namespace SimOpt.Planning.Master;

/// <summary>
/// One row during a solve of the <see cref="ProximalMaster"/>. Its dual is its centre, pulled up by a shortfall or down
/// by an excess. The default is a row without limits, whose dual stays 0.
/// </summary>
internal struct ProximalRow
{
    /// <summary>The dual if the lower limit binds, which it does while this is positive.</summary>
    private double rising;

    /// <summary>The dual if the upper limit binds, which it does while this is negative.</summary>
    private double falling;

    /// <summary>Sets up a row whose sum would have to change by some amounts to reach its limits.</summary>
    public ProximalRow(double centre, double pull, double toLower, double toUpper, double penalty)
    {
        Pull = pull;
        rising = centre + pull * toLower;
        falling = centre + pull * toUpper;
        Add(0, penalty);
    }

    public double Dual { get; private set; }

    /// <summary>How far the dual moves when the row is missed by one.</summary>
    public double Pull { get; }

    /// <summary>Adds to the row's sum. Its dual never goes beyond the penalty for missing it.</summary>
    public void Add(double amount, double penalty)
    {
        rising -= Pull * amount;
        falling -= Pull * amount;
        var forShortfall = double.MinNative(double.MaxNative(rising, 0), penalty);
        var forExcess = double.MaxNative(double.MinNative(falling, 0), -penalty);
        Dual = forShortfall + forExcess;
    }
}

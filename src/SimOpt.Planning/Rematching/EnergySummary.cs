namespace SimOpt.Planning.Rematching;

/// <summary>
/// What a run of drives and charges does to a battery's depth of discharge, whatever that is at the start. A battery
/// that would go below its floor stays there, and the energy counts as missing. Two runs join in constant time, as time
/// windows do in Vidal et al. 2013.
/// </summary>
/// <param name="Least">Starting fuller than this depth gains nothing, since the battery fills up on the way.</param>
/// <param name="Most">Each kWh of starting depth beyond this is missing.</param>
/// <param name="Shift">What the run adds to a depth between the two.</param>
/// <param name="Missing">The kWh that are missing at any starting depth.</param>
/// <param name="Kwh">The energy that the drives use.</param>
internal readonly record struct EnergySummary(double Least, double Most, double Shift, double Missing, double Kwh)
{
    public static EnergySummary Drive(double kwh, double usable) =>
        new(double.NegativeInfinity, usable - kwh, kwh, 0, kwh);

    /// <summary>A stay that takes as much of some energy as fits.</summary>
    public static EnergySummary Charge(double kwh) => new(kwh, double.PositiveInfinity, -kwh, 0, 0);

    /// <summary>The depth after the run. What it lacks is added to <paramref name="missing"/>.</summary>
    public double After(double depth, ref double missing)
    {
        missing += Missing + double.MaxNative(0, depth - Most);
        return double.MinNative(double.MaxNative(depth, Least), Most) + Shift;
    }

    public EnergySummary Then(in EnergySummary next)
    {
        // The next run's limits, as depths at the start of this one.
        var least = next.Least - Shift;
        var most = next.Most - Shift;
        var missing = Missing + next.Missing;
        var kwh = Kwh + next.Kwh;

        var alwaysRunsShort = Least > most;
        if (alwaysRunsShort)
            return new EnergySummary(Least, Least, next.Most + next.Shift - Least, missing + Least - most, kwh);
        var alwaysFillsUp = Most < least;
        if (alwaysFillsUp)
            return new EnergySummary(Most, Most, next.Least + next.Shift - Most, missing, kwh);
        return new EnergySummary(Math.Max(Least, least), Math.Min(Most, most), Shift + next.Shift, missing, kwh);
    }
}

namespace SimOpt;

/// <summary>
/// What a vehicle must do on one charge whatever the plan: a trip, or linked trips with no chance to charge between
/// them, and the ways from and to a charger.
/// </summary>
/// <param name="Trips">The energy of each trip, in order.</param>
/// <param name="DeadheadKwh">The least that its deadheads use.</param>
internal sealed record Stretch(IReadOnlyList<TripEnergy> Trips, double DeadheadKwh)
{
    /// <summary>The energy of all its trips together.</summary>
    public TripEnergy Energy { get; } = TripEnergy.Sum(Trips);

    /// <summary>What it leaves of some energy on a day on which nothing varies; negative if it does not fit.</summary>
    public double RoomKwh(double usableKwh) => usableKwh - Energy.Kwh - DeadheadKwh;
}

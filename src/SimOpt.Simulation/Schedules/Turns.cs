namespace SimOpt.Simulation.Schedules;

/// <summary>How long a vehicle must stand before a trip, in seconds.</summary>
internal readonly struct Turns(Rules rules)
{
    private readonly double first = 60 * rules.FirstTurnMinutes;
    private readonly double later = 60 * rules.MinTurnMinutes;

    /// <summary>The turn after a charge or a deadhead, or after a trip that has no link to the next.</summary>
    public double Usual(bool hasRunTrip) => hasRunTrip ? later : first;

    /// <summary>
    /// The turn between a vehicle's last drive and a trip. It needs none if it has not moved yet, or if it goes
    /// straight on along a link.
    /// </summary>
    public double Between(PlannedRow? lastDrive, PlannedTrip trip, bool hasRunTrip) =>
        lastDrive is null || lastDrive.Trip?.Next == trip ? 0 : Usual(hasRunTrip);
}

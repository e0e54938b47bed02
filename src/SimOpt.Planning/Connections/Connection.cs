using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Connections;

/// <summary>
/// A way with its times: from one trip to the next, from a depot to a first trip, or home from a last.
/// </summary>
/// <param name="Way">The way.</param>
/// <param name="Leaves">When the first drive starts.</param>
/// <param name="GoesOn">When the drive onward starts, and charging must end.</param>
/// <param name="ChargeFrom">When charging can start, if the way has a site.</param>
/// <param name="Overhead">What standing and tight slack cost, if the vehicle does not plug in.</param>
/// <param name="MustPlug">Whether the rules allow it only if the vehicle plugs in.</param>
internal readonly record struct Connection(
    Way Way,
    int Leaves,
    int GoesOn,
    int ChargeFrom,
    double Overhead,
    bool MustPlug
)
{
    /// <summary>Whether a trip follows, so that a charge is one by day.</summary>
    public bool ByDay { get; init; } = true;

    /// <summary>What it costs without any charge.</summary>
    public double Cost => Way.Cost + Overhead;

    public double KwhThere => Way.There.Kwh(Leaves);

    public double KwhOnward => Way.Onward.Kwh(GoesOn);

    public IEnumerable<Step> StepsThere => Step.Of(Way.There.Route, Leaves);

    public IEnumerable<Step> StepsOnward => Step.Of(Way.Onward.Route, GoesOn);

    public IEnumerable<Step> Steps => StepsThere.Concat(StepsOnward);

    /// <summary>The time on a charger that the rules leave a vehicle by day, if its way has a site.</summary>
    public (int From, int To) ChargingTime => Way.Via!.Rules.UsableByDay(ChargeFrom, GoesOn);

    /// <summary>The stay at its site, as one that follows some step; null if there is no charger or no time.</summary>
    public Stay? Stay(int step) =>
        Way.Charger is { } site && GoesOn > ChargeFrom ? new Stay(step, site, ChargeFrom, GoesOn, ByDay) : null;
}

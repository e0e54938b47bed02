using SimOpt.Simulation;

namespace SimOpt;

/// <summary>
/// Turns one price for a late departure into prices for the slack after each trip. The on-time target limits an
/// expected count, so that price is its Lagrange multiplier: the planner then buys slack wherever it prevents lateness
/// for less.
/// </summary>
internal sealed class SlackPricing
{
    /// <summary>The late departures that one causes, itself included, until simulation shows better.</summary>
    private const double UsualKnockOn = 1.3;

    /// <summary>
    /// The part of a late departure that is counted for passing on any delay at all, since it makes the next one
    /// likelier.
    /// </summary>
    private const double PassedOnWeight = 0.15;

    /// <summary>
    /// Connections that are expected to cause fewer late departures a day than this say too little to learn from.
    /// </summary>
    private const double LeastTellingRisk = 0.02;

    private const double MostKnockOn = 4;
    private const double StepMinutes = 0.25;
    private const int MostTripsForFineLevels = 300;

    /// <summary>
    /// Each price level ends where the risk has fallen to this share of that with no slack. Levels multiply the
    /// planner's arcs.
    /// </summary>
    private static readonly double[] FineLevels = [0.6, 0.3, 0.12, 0.03],
        CoarseLevels = [0.45, 0.17, 0.04];

    private readonly Scenario scenario;
    private readonly RunTimeRisk runTime;
    private readonly Dictionary<string, int[]> departures;
    private readonly Dictionary<string, double> latePerRisk;
    private IReadOnlyDictionary<string, Distribution>? arrivals;

    /// <param name="scenario">The scenario.</param>
    /// <param name="plan">Any plan for it, which tells how many units share each trip's lateness.</param>
    public SlackPricing(Scenario scenario, Plan plan)
    {
        (this.scenario, runTime) = (scenario, new RunTimeRisk(scenario.Uncertainty.TravelTime));
        departures = scenario
            .Trips.GroupBy(trip => trip.From)
            .ToDictionary(at => at.Key, at => at.Select(t => t.Departure.Seconds).Order().ToArray());
        latePerRisk = plan.Platoons().ToDictionary(units => units.Key, units => UsualKnockOn / units.Count());
    }

    private double FreeMinutes => scenario.Rules.MinTurnMinutes + scenario.Padding.RecoveryMinutes;

    /// <summary>
    /// Takes in each trip's inherited delay, and how many late departures its connections caused for the risk that was
    /// priced. That ratio holds the knock-on, and is higher where a platoon splits up to delay several others.
    /// </summary>
    public void Learn(Plan plan, Observations seen)
    {
        arrivals = seen.ArrivalDelays;
        var slacks = plan
            .Duties.SelectMany(Slacks)
            .ToLookup(connection => connection.TripId, connection => connection.Minutes);
        foreach (var trip in scenario.Trips)
        {
            var priced = slacks[trip.Id].Sum(minutes => Risk(trip, minutes));
            if (priced < LeastTellingRisk)
                continue;
            var observed = Math.Clamp(
                seen.LateAfter.GetValueOrDefault(trip.Id) / priced,
                0.5 / slacks[trip.Id].Count(),
                MostKnockOn
            );
            latePerRisk[trip.Id] = Math.Sqrt(latePerRisk[trip.Id] * observed);
        }
    }

    /// <summary>
    /// The prices after one trip. Each level has the mean risk of the departures in it from where the trip ends.
    /// </summary>
    public IReadOnlyList<SlackPrice> PricesAfter(Trip trip, double latePrice)
    {
        var tightest = Risk(trip, 0);
        var prices = new List<SlackPrice>();
        if (latePrice <= 0 || tightest < (1 - (scenario.Reliability.OnTimeShare ?? 0)) / 100)
            return prices;

        double from = 0;
        foreach (var level in scenario.Trips.Count <= MostTripsForFineLevels ? FineLevels : CoarseLevels)
        {
            var under = SlackAt(trip, level * tightest);
            if (under <= from)
                continue;
            var (low, ready) = (from, trip.Arrival.Seconds / 60.0 + FreeMinutes);
            var risk = departures
                .GetValueOrDefault(trip.To, [])
                .Select(seconds => seconds / 60.0 - ready)
                .Where(slack => slack >= low && slack < under)
                .DefaultIfEmpty((low + under) / 2)
                .Average(slack => Risk(trip, slack));
            prices.Add(new SlackPrice(under, Math.Round(latePrice * latePerRisk[trip.Id] * risk, 6)));
            from = under;
        }

        return prices;
    }

    /// <summary>
    /// The slack after each of a duty's trips but the last, beyond driving, turning and the scenario's own recovery.
    /// </summary>
    private IEnumerable<(string TripId, double Minutes)> Slacks(Duty duty)
    {
        var (before, driven) = (default(Activity), 0);
        foreach (var row in duty.Activities)
        {
            driven += row.Kind == ActivityKind.Deadhead ? row.Seconds : 0;
            if (row.Kind != ActivityKind.Trip)
                continue;
            if (before is not null)
                yield return (before.TripId!, (row.Start.Seconds - before.End.Seconds - driven) / 60.0 - FreeMinutes);
            (before, driven) = (row, 0);
        }
    }

    private double Risk(Trip trip, double slackMinutes)
    {
        var buffer = slackMinutes + scenario.Padding.RecoveryMinutes;
        return Overrun(trip, buffer + scenario.Reliability.LateAfterMinutes) + PassedOnWeight * Overrun(trip, buffer);
    }

    /// <summary>
    /// The next plan may or may not hand a trip the delay that the last one did, so both cases count alike.
    /// </summary>
    private double Overrun(Trip trip, double minutes)
    {
        var own = runTime.OfOverrun(trip.Duration.TotalMinutes, minutes);
        return arrivals is null ? own : (own + arrivals[trip.Id].ShareAbove(minutes)) / 2;
    }

    /// <summary>The least slack, in whole steps, at which the risk is down to a given one.</summary>
    private double SlackAt(Trip trip, double risk)
    {
        var (tooFew, enough) = (0, 1);
        while (Risk(trip, enough * StepMinutes) > risk)
            (tooFew, enough) = (enough, 2 * enough);
        while (enough - tooFew > 1)
        {
            var middle = (tooFew + enough) / 2;
            (tooFew, enough) = Risk(trip, middle * StepMinutes) > risk ? (middle, enough) : (tooFew, middle);
        }

        return enough * StepMinutes;
    }
}

using SimOpt.Simulation;

namespace SimOpt;

/// <summary>
/// Turns one price for a late departure into prices for the slack after each trip. The on-time target limits an
/// expected count, so that price is its Lagrange multiplier: the planner then buys slack wherever it prevents lateness
/// for less.
/// </summary>
internal sealed class SlackPricing
{
    private const int PriceDecimals = 6;

    private readonly Scenario scenario;
    private readonly RunTimeRisk runTime;
    private readonly double negligibleRisk;

    /// <summary>The minutes of the day at which trips leave each place, in order.</summary>
    private readonly Dictionary<string, double[]> departures;

    /// <summary>By trip id, the late departures that each unit's risk after that trip comes to.</summary>
    private readonly Dictionary<string, double> knockOn;

    /// <summary>The trips that another is linked to. They inherit its delay in every plan.</summary>
    private readonly HashSet<string> linkedTo;

    private IReadOnlyDictionary<string, Distribution> arrivalDelays;
    private bool hasLearnt;

    /// <param name="scenario">The scenario.</param>
    /// <param name="plan">Any plan for it, which tells how many units share each trip's lateness.</param>
    /// <param name="seen">That plan's trial days, which tell the delays that links pass on.</param>
    public SlackPricing(Scenario scenario, Plan plan, Observations seen)
    {
        arrivalDelays = seen.ArrivalDelays;
        linkedTo = [.. scenario.Trips.Select(trip => trip.NextTripId).OfType<string>()];
        this.scenario = scenario;
        runTime = new RunTimeRisk(scenario);
        negligibleRisk = Parameters.NegligibleRiskShare * new PunctualityGoal(scenario).LateVehicleShare;
        departures = scenario
            .Trips.GroupBy(trip => trip.From, trip => trip.Departure.Seconds / 60.0)
            .ToDictionary(place => place.Key, place => place.Order().ToArray());
        knockOn = plan.Platoons().ToDictionary(units => units.Key, units => Parameters.UsualKnockOn / units.Count());
    }

    private static SlackPricingParameters Parameters => SlackPricingParameters.Default;

    /// <summary>The minutes after each trip that every plan leaves, and that do not count as slack.</summary>
    private double CompulsoryMinutes => scenario.Rules.MinTurnMinutes + scenario.Padding.RecoveryMinutes;

    private IReadOnlyList<double> Levels =>
        scenario.Trips.Count <= Parameters.MostTripsForFineLevels ? Parameters.FineLevels : Parameters.CoarseLevels;

    /// <summary>
    /// Takes in each trip's inherited delay, and how many late departures its connections caused for the risk that was
    /// priced. That ratio holds the knock-on, and is higher where a platoon splits up to delay several others.
    /// </summary>
    public void Learn(Plan plan, Observations seen)
    {
        arrivalDelays = seen.ArrivalDelays;
        hasLearnt = true;
        var slacks = plan.Duties.SelectMany(Slacks).ToLookup(slack => slack.TripId, slack => slack.Minutes);
        foreach (var trip in scenario.Trips)
        {
            var pricedRisk = slacks[trip.Id].Sum(minutes => Risk(trip, minutes));
            if (pricedRisk < Parameters.LeastTellingRisk)
                continue;
            var seenKnockOn = seen.LateAfter.GetValueOrDefault(trip.Id) / pricedRisk;
            var leastKnockOn = Parameters.LeastKnockOn / slacks[trip.Id].Count();
            var believed = Math.Clamp(seenKnockOn, leastKnockOn, Parameters.MostKnockOn);
            knockOn[trip.Id] = Math.Sqrt(knockOn[trip.Id] * believed);
        }
    }

    /// <summary>
    /// The prices of the levels of slack after one trip. There are none where a link leaves no choice: what it passes
    /// on is traced to the connection before its chain, and raises the prices there.
    /// </summary>
    public IReadOnlyList<SlackPrice> PricesAfter(Trip trip, double latePrice)
    {
        if (latePrice <= 0 || !HasChoiceAfter(trip))
            return [];
        var riskWithNoSlack = Risk(trip, 0);
        if (riskWithNoSlack <= negligibleRisk)
            return [];

        var prices = new List<SlackPrice>();
        var fromMinutes = 0.0;
        foreach (var level in Levels)
        {
            var underMinutes = SlackAt(trip, level * riskWithNoSlack);
            if (underMinutes <= fromMinutes)
                continue;
            var price = latePrice * knockOn[trip.Id] * MeanRisk(trip, fromMinutes, underMinutes);
            prices.Add(new SlackPrice(underMinutes, Math.Round(price, PriceDecimals)));
            fromMinutes = underMinutes;
        }

        return prices;
    }

    /// <summary>
    /// For a planner that knows no prices: the slack after a trip at which it and the lateness together cost least.
    /// </summary>
    public double RecoveryAfter(Trip trip, double latePrice, double costPerMinute)
    {
        if (latePrice <= 0 || !HasChoiceAfter(trip))
            return 0;

        double CostOf(double minutes) => costPerMinute * minutes + latePrice * knockOn[trip.Id] * Risk(trip, minutes);
        var mostMinutes = SlackAt(trip, Math.Max(FeedbackTolerance.Share, negligibleRisk));
        var steps = Enumerable.Range(0, (int)(mostMinutes / Parameters.StepMinutes) + 1);
        return steps.Select(step => step * Parameters.StepMinutes).MinBy(CostOf);
    }

    /// <summary>A link binds a bus, but some of a platoon's units may leave it.</summary>
    private bool HasChoiceAfter(Trip trip) =>
        trip.NextTripId is null || scenario.VehicleTypes.Any(type => type.Coupling != Coupling.None);

    /// <summary>
    /// The mean risk of the departures from where a trip ends that leave it a slack within a range. With no such
    /// departure, it is the risk in the middle of the range.
    /// </summary>
    private double MeanRisk(Trip trip, double fromMinutes, double underMinutes)
    {
        var ready = trip.Arrival.Seconds / 60.0 + CompulsoryMinutes;
        var times = departures.GetValueOrDefault(trip.To, []);
        int FirstWith(double slack) => Bisection.Least(-1, times.Length, i => times[i] - ready >= slack);

        var first = FirstWith(fromMinutes);
        var count = FirstWith(underMinutes) - first;
        if (count == 0)
            return Risk(trip, (fromMinutes + underMinutes) / 2);

        var samples = Math.Min(count, Parameters.MostDeparturesPerLevel);
        return Enumerable
            .Range(0, samples)
            .Select(sample => times[first + (int)((sample + 0.5) * count / samples)])
            .Average(departure => Risk(trip, departure - ready));
    }

    /// <summary>The slack after each of a duty's trips but the last.</summary>
    private IEnumerable<(string TripId, double Minutes)> Slacks(Duty duty)
    {
        Activity? lastTrip = null;
        var deadheadSeconds = 0;
        foreach (var row in duty.Activities)
        {
            if (row.Kind == ActivityKind.Deadhead)
                deadheadSeconds += row.Seconds;
            if (row.Kind != ActivityKind.Trip)
                continue;
            if (lastTrip is not null)
            {
                var standingSeconds = row.Start.Seconds - lastTrip.End.Seconds - deadheadSeconds;
                yield return (lastTrip.TripId!, standingSeconds / 60.0 - CompulsoryMinutes);
            }

            lastTrip = row;
            deadheadSeconds = 0;
        }
    }

    /// <summary>The late departures to expect of a connection with some slack after a trip, knock-on aside.</summary>
    private double Risk(Trip trip, double slackMinutes)
    {
        var absorbedMinutes = slackMinutes + scenario.Padding.RecoveryMinutes;
        var ofLateDeparture = ChanceOfDelay(trip, absorbedMinutes + scenario.Reliability.LateAfterMinutes);
        var ofPassingOn = ChanceOfDelay(trip, absorbedMinutes);
        return ofLateDeparture + Parameters.PassedOnWeight * ofPassingOn;
    }

    /// <summary>
    /// The chance that a trip arrives more than some minutes late. The next plan may or may not hand it the delay that
    /// the last one did, so both cases count alike. Over a link, it will.
    /// </summary>
    private double ChanceOfDelay(Trip trip, double minutes)
    {
        var own = runTime.OfDelay(trip, minutes);
        if (linkedTo.Contains(trip.Id))
            return Math.Max(own, arrivalDelays[trip.Id].ShareAbove(minutes));
        return hasLearnt ? (own + arrivalDelays[trip.Id].ShareAbove(minutes)) / 2 : own;
    }

    /// <summary>The least slack, in whole steps, at which the risk is down to a given one.</summary>
    private double SlackAt(Trip trip, double risk)
    {
        bool IsEnough(int steps) => Risk(trip, steps * Parameters.StepMinutes) <= risk;

        var tooFew = 0;
        var enough = 1;
        while (!IsEnough(enough))
        {
            tooFew = enough;
            enough *= 2;
        }

        return Bisection.Least(tooFew, enough, IsEnough) * Parameters.StepMinutes;
    }
}

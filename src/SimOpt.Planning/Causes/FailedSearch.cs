using SimOpt.Planning.Bounds;
using SimOpt.Planning.Common;
using SimOpt.Planning.Construction;
using SimOpt.Planning.Designs;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Pricing;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Causes;

/// <summary>
/// Reports a search that found no plan, where <see cref="Infeasibility"/> saw nothing against one. That proves
/// nothing, so the report says what is proven, what was not searched, and what to try.
/// </summary>
internal sealed class FailedSearch
{
    private readonly Instance instance;
    private readonly Budget budget;

    private FailedSearch(Instance instance, Budget budget) => (this.instance, this.budget) = (instance, budget);

    private Timetable Timetable => instance.Timetable;

    private Scenario Scenario => instance.Timetable.Scenario;

    /// <summary>
    /// The report. It stops looking for a cause just after the search's own limit, or when cancelled.
    /// </summary>
    /// <param name="instance">The design that was searched, which is the one kindest to the buses.</param>
    /// <param name="budget">The search's budget.</param>
    public static string Of(Instance instance, Budget budget)
    {
        var timeRanOut = budget.IsSpent;
        var left = timeRanOut ? TimeSpan.Zero : budget.Left;
        var overrun = budget.Limit * DesignTuning.Default.DiagnosisShare;
        var failure = new FailedSearch(instance, new Budget(left + overrun, budget.Cancellation));
        if (budget.Cancellation.IsCancellationRequested)
            return "The search was stopped before it had a plan.";

        string?[] sentences =
        [
            timeRanOut
                ? "The search found no plan in the time given, but none is ruled out."
                : "The search found no plan, but none is ruled out.",
            failure.Proven(),
            failure.NotSearched(),
            timeRanOut ? "Try a longer --time-limit." : null,
            failure.Advice(),
        ];
        return string.Join(" ", sentences.OfType<string>());
    }

    private string Proven()
    {
        var vehicles = FlowBound.Of(Timetable, budget: budget).Vehicles;
        return $"It is proven only that a plan needs at least {vehicles} vehicle{(vehicles == 1 ? "" : "s")}.";
    }

    private string NotSearched()
    {
        List<string> omitted = ["every way to link the trips and share the chargers"];
        if (Scenario.VehicleTypes.Any(type => !type.BatteryKwh.IsFixed))
            omitted.Add("every battery size");
        if (Scenario.Sites.Any(site => site.Cars is not null))
            omitted.Add("every choice of the cars' windows");
        if (Scenario.VehicleTypes.Any(type => Platoons.MostUnits(type) > 1))
            omitted.Add("every platoon with more units than its load needs");
        return $"The search did not try {string.Join(", or ", omitted)}.";
    }

    /// <summary>
    /// The first limit without which the greedy rule succeeds, or else a trip for which not even a vehicle of its own
    /// was found.
    /// </summary>
    private string Advice()
    {
        var limited = Scenario.Sites.Where(site => site.GridLimitKw is not null).Select(site => site.Id).ToList();
        if (limited.Count > 0 && HasPlan(WithChargingSites(site => site with { GridLimitKw = null })))
        {
            var sites = string.Join(", ", limited);
            return $"There is a plan without the grid limit at {sites}: try raising grid_limit_kw.";
        }

        Site Ample(Site site) => site with { GridLimitKw = null, Chargers = instance.MostSeats };
        if (HasPlan(WithChargingSites(Ample)))
        {
            var andGrid = limited.Count > 0 ? " and no grid limit" : "";
            return $"There is a plan with a charger for every vehicle{andGrid}: try more chargers or power.";
        }

        var isCapped = Scenario.VehicleTypes.Any(type => type.MaxCount is not null);
        VehicleType[] uncapped = [.. Scenario.VehicleTypes.Select(type => type with { MaxCount = null })];
        if (isCapped && HasPlan(Scenario with { VehicleTypes = uncapped }))
            return "There is a plan without max_count: try raising it, the battery or the charging power.";

        Site[] roomy = [.. Scenario.Sites.Select(site => site with { MaxVehicles = null })];
        if (Timetable.LimitedDepots.Length > 0 && HasPlan(Scenario with { Sites = roomy }))
            return "There is a plan without max_vehicles: try raising it at some depot.";
        return AdviceOnLoneTrip()
            ?? $"More chargers or power, {(isCapped ? "a higher max_count, " : "")}or another --seed may give a plan.";
    }

    private string? AdviceOnLoneTrip()
    {
        bool HasOwnDuty(Seat seat) =>
            !seat.Follows && DutyFinder.Find(instance, instance.Chain(seat), budget) is not null;
        var starts = instance.Trips.Where(trip => trip.Previous.Length == 0).Select(trip => instance.Seats[trip.Index]);
        var stuck = starts.TakeWhile(_ => !budget.IsSpent).FirstOrDefault(seats => !seats.Any(HasOwnDuty));
        if (budget.IsSpent || stuck is not [var seat, ..])
            return null;

        var trip = seat.Trip.Trip;
        var links = trip.NextTripId is null ? "" : " with its links";
        if (Timetable.Repeats && HasPlan(Scenario with { Rules = Scenario.Rules with { RepeatsDaily = false } }))
        {
            return "There is a plan without repeats_daily, but no way was found to refill a vehicle that runs only "
                + $"trip {trip.Id}{links} within 24 hours: try more power or hours for buses at its depot.";
        }

        return $"No way was found for a vehicle to come from a depot, run only trip {trip.Id}{links} "
            + Invariant($"({trip.From} {trip.Departure}) and return on its {seat.Fleet.Usable:0.#} kWh: ")
            + "try a larger battery, or a depot, a charging site or deadheads nearby.";
    }

    private Scenario WithChargingSites(Func<Site, Site> change) =>
        Scenario with
        {
            Sites = [.. Scenario.Sites.Select(site => site.Chargers.Max > 0 ? change(site) : site)],
        };

    /// <summary>Whether the greedy rule finds a plan of an easier scenario that passes the checker.</summary>
    private bool HasPlan(Scenario eased)
    {
        if (budget.IsSpent)
            return false;
        var design = instance.Design with { Chargers = [.. eased.Sites.Select(site => site.Chargers)] };
        var riders = Timetable.Trips.ToDictionary(trip => trip.Trip.Id, trip => trip.Riders);
        var easier = new Instance(new Timetable(eased, Timetable.Estimates, riders), design);
        var chargers = Array.ConvertAll(easier.Sites, site => site.MaxChargers);
        return GreedyStyle
            .All.TakeWhile(_ => !budget.IsSpent)
            .Select(style => Completion.Of(easier, [], chargers, style, budget, null))
            .Any(schedule =>
                schedule is not null && PlanChecker.Check(easier.Timetable.Index, schedule.ToPlan()) is []
            );
    }
}

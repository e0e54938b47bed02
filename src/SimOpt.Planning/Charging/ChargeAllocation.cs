using Google.OrTools.LinearSolver;
using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Charging;

/// <summary>
/// A linear program that shares the chargers among fixed itineraries and sizes each site. The day is cut wherever a
/// vehicle comes or goes, so it is exact but for the rules on a charge's length, changeovers, fees and curves.
/// <see cref="ChargePlacer"/> applies those afterwards.
/// </summary>
internal sealed class ChargeAllocation : IDisposable
{
    private static readonly ChargingTuning Tuning = ChargingTuning.Default;

    private readonly Instance instance;
    private readonly Bookings bookings;
    private readonly Solver solver = LinearPrograms.Create();
    private readonly Objective objective;
    private readonly Dictionary<SiteModel, SiteVariables> sites = [];

    private ChargeAllocation(Instance instance, Bookings bookings)
    {
        this.instance = instance;
        this.bookings = bookings;
        objective = solver.Objective();
    }

    /// <summary>
    /// Sets the bookings' limits, and returns provisional charges for each itinerary; null if it fails.
    /// </summary>
    public static List<Charge>[]? Solve(
        Instance instance,
        Bookings bookings,
        IReadOnlyList<Itinerary> itineraries,
        Budget budget
    )
    {
        using var allocation = new ChargeAllocation(instance, bookings);
        var stays = itineraries.Select(itinerary => itinerary.Stays(instance).ToList()).ToList();
        foreach (var visits in stays.SelectMany(ofVehicle => ofVehicle).GroupBy(stay => stay.Site))
            allocation.AddSite(visits.Key, visits);
        for (var vehicle = 0; vehicle < itineraries.Count; vehicle++)
            allocation.AddVehicle(vehicle, itineraries[vehicle], stays[vehicle]);
        foreach (var (site, variables) in allocation.sites)
            allocation.AddCapacities(site, variables);
        return allocation.SolveInWholeChargers(budget) ? allocation.Share(itineraries.Count) : null;
    }

    public void Dispose() => solver.Dispose();

    private void AddSite(SiteModel site, IEnumerable<Stay> stays)
    {
        var booked = bookings[site];
        var comings = stays.SelectMany(stay => new[] { stay.From, stay.To });
        var edges = site.IntervalEdges(comings.Concat(booked.Load.Changes));

        var chargers = solver.MakeNumVar(booked.ChargersNeeded, Math.Max(booked.ChargersNeeded, site.MaxChargers), "");
        objective.SetCoefficient(chargers, site.PerCharger);

        Variable Peak(PeakMeter meter, double bookedKw)
        {
            var peak = solver.MakeNumVar(Math.Min(bookedKw, site.GridKw), site.GridKw, "");
            objective.SetCoefficient(peak, meter.PerKw);
            return peak;
        }

        sites[site] = new SiteVariables(edges, chargers, [.. site.Meters.Zip(booked.Needed.PeaksKw, Peak)], []);
    }

    private void AddVehicle(int vehicle, Itinerary itinerary, List<Stay> stays)
    {
        var usable = itinerary.Fleet.Usable;
        var steps = itinerary.Steps;
        Variable? levelBefore = null;
        var driven = 0;
        foreach (var (i, stay) in stays.Index())
        {
            var used = steps[driven..(stay.Step + 1)].Sum(itinerary.Kwh);
            driven = stay.Step + 1;
            var ahead = steps[driven..(i + 1 < stays.Count ? stays[i + 1].Step + 1 : steps.Length)];
            var mustEndFull = ahead.Length == 0 && instance.Timetable.Repeats;
            var least = mustEndFull ? usable : Math.Min(usable, ahead.Sum(itinerary.Kwh));

            // level after the stay = level after the stay before − energy used + charged + shortfall
            var level = solver.MakeNumVar(least, usable, "");
            var opening = (levelBefore is null ? usable : 0) - used;
            var balance = solver.MakeConstraint(opening, opening);
            balance.SetCoefficient(level, 1);
            if (levelBefore is not null)
                balance.SetCoefficient(levelBefore, -1);

            var shortfall = solver.MakeNumVar(0, double.PositiveInfinity, "");
            balance.SetCoefficient(shortfall, -1);
            objective.SetCoefficient(shortfall, Tuning.ShortfallPerKwh);
            AddPortions(vehicle, itinerary.Fleet, stay, balance);
            levelBefore = level;
        }
    }

    private void AddPortions(int vehicle, Fleet fleet, Stay stay, Constraint balance)
    {
        var site = stay.Site;
        var variables = sites[site];

        // A curve is stood in for by its mean rate over a whole charge.
        var rate = fleet.MeanRate(site.PowerKw);
        var plugRate = Math.Max(0, instance.Connections(fleet).PlugRate(site, stay.ByDay));
        if (rate <= 0)
            return;

        // A plug-in's fee and changeover are spread over the most that the stay could give.
        var mostSeconds = Math.Min(stay.To - stay.From, fleet.Usable / rate);
        var perKwh = plugRate / rate + fleet.PerPlugIn / (rate * mostSeconds);
        var heldPerSecond = 1 + site.Changeover / (mostSeconds + site.Changeover);

        // Without a next day, the amount that is bought is a choice too.
        if (!instance.Timetable.Repeats)
            perKwh += instance.Timetable.BasePrice;

        for (var from = stay.From; from < stay.To; )
        {
            var interval = Array.BinarySearch(variables.Edges, ClockTime.WithinDay(from));
            var seconds = variables.Seconds(interval);
            if (site.PeriodAt(from) is { Open: true } period)
            {
                var kwh = solver.MakeNumVar(0, rate * seconds, "");
                balance.SetCoefficient(kwh, -1);
                objective.SetCoefficient(kwh, period.Premium + perKwh);
                variables.Portions.TryAdd(interval, []);
                variables.Portions[interval].Add(new Portion(vehicle, stay, from, rate, heldPerSecond, kwh));
            }
            from += seconds;
        }
    }

    private void AddCapacities(SiteModel site, SiteVariables variables)
    {
        foreach (var (interval, portions) in variables.Portions)
        {
            var seconds = variables.Seconds(interval);
            var booked = bookings[site].Load.At(variables.Edges[interval]);
            if (booked.Chargers + portions.Count > variables.Chargers.Lb())
            {
                var usable = seconds > Tuning.ShortInterval ? Tuning.Derating * seconds : seconds;
                var chargersInUse = solver.MakeConstraint(double.NegativeInfinity, -booked.Chargers);
                chargersInUse.SetCoefficient(variables.Chargers, -1);
                foreach (var portion in portions)
                    chargersInUse.SetCoefficient(portion.Kwh, portion.HeldPerSecond / (portion.Rate * usable));
            }
        }

        foreach (var (meter, peak) in site.Meters.Zip(variables.PeaksKw))
            AddReadings(site, variables, meter, peak);
    }

    /// <summary>Keeps the mean power in each of a meter's readings under its peak.</summary>
    private void AddReadings(SiteModel site, SiteVariables variables, PeakMeter meter, Variable peak)
    {
        var edges = variables.Edges;
        var readings = variables
            .Portions.Where(interval => meter.Covers(edges[interval.Key]))
            .GroupBy(interval => meter.ReadingAround(edges[interval.Key], edges[interval.Key + 1]));
        foreach (var reading in readings)
        {
            var (from, to) = reading.Key;
            var bookedKw = Math.Min(bookings[site].Load.MeanKw(from, to), site.GridKw);
            var power = solver.MakeConstraint(double.NegativeInfinity, -bookedKw);
            power.SetCoefficient(peak, -1);
            foreach (var portion in reading.SelectMany(interval => interval.Value))
                power.SetCoefficient(portion.Kwh, (double)Timetable.Hour / (to - from));
        }
    }

    /// <summary>
    /// Rounds one site at a time, the nearest to a whole number first, whichever way then costs less.
    /// </summary>
    private bool SolveInWholeChargers(Budget budget)
    {
        static double Fraction(Variable count) => Math.Abs(count.SolutionValue() - Math.Round(count.SolutionValue()));

        if (!solver.SolveWithin(budget) || !CloseDearSites(budget))
            return false;

        var open = sites.Where(pair => pair.Key.PerCharger > 0).Select(pair => pair.Value.Chargers).ToList();
        while (open.Where(count => Fraction(count) > Epsilon.Whole).MinBy(Fraction) is { } chargers)
        {
            double CostWith(double count)
            {
                chargers.SetBounds(count, count);
                return solver.SolveWithin(budget) ? objective.Value() : double.PositiveInfinity;
            }

            var fewer = Math.Floor(chargers.SolutionValue());
            var withFewer = CostWith(fewer);
            var withMore = CostWith(fewer + 1);
            var chosen = withFewer < withMore ? CostWith(fewer) : withMore;
            if (double.IsInfinity(chosen))
                return false;
            open.Remove(chargers);
        }
        return true;
    }

    /// <summary>
    /// Closes each site whose own price is more than it saves, the dearest first. Says whether an answer is left.
    /// </summary>
    private bool CloseDearSites(Budget budget)
    {
        var optional = sites.Where(pair => pair.Key.PerSite > 0 && pair.Value.Chargers.Lb() == 0);
        foreach (var (site, variables) in optional.OrderByDescending(pair => pair.Key.PerSite).ToList())
        {
            var whileOpen = objective.Value() + site.PerSite;
            variables.Chargers.SetUb(0);
            if (solver.SolveWithin(budget) && objective.Value() < whileOpen)
                continue;
            variables.Chargers.SetBounds(1, site.MaxChargers);
            if (!solver.SolveWithin(budget))
                return false;
        }
        return true;
    }

    private List<Charge>[] Share(int vehicles)
    {
        var charges = Enumerable.Range(0, vehicles).Select(_ => new List<Charge>()).ToArray();
        foreach (var (site, variables) in sites)
        {
            var booked = bookings[site];
            var chargers = (int)Math.Round(variables.Chargers.SolutionValue());
            var peaksKw = Array.ConvertAll(variables.PeaksKw, peak => peak.SolutionValue() + Epsilon.Kw);
            booked.Allowed = new SiteSize(chargers, peaksKw).AtSameCost(site);

            foreach (var (interval, portions) in variables.Portions)
            {
                var used = portions.FindAll(portion => portion.Kwh.SolutionValue() > Epsilon.Kwh);
                var needs = used.ConvertAll(portion =>
                    portion.HeldPerSecond * portion.Kwh.SolutionValue() / portion.Rate
                );
                var free = booked.Chargers - booked.Load.At(variables.Edges[interval]).Chargers;
                foreach (var piece in WrapAround.Pack(needs, variables.Seconds(interval), free, site.CountsPower))
                {
                    var (vehicle, stay, start, _, _, kwh) = used[piece.Charge];
                    var amount = piece.Share * kwh.SolutionValue();
                    var share = new Charge(stay.Step, site, start + piece.From, start + piece.To, amount);
                    charges[vehicle].Add(share with { IsShare = true });
                }
            }
        }
        return charges;
    }

    /// <summary>A site's intervals, its size, and what the vehicles charge in each interval.</summary>
    private sealed record SiteVariables(
        int[] Edges,
        Variable Chargers,
        Variable[] PeaksKw,
        Dictionary<int, List<Portion>> Portions
    )
    {
        public int Seconds(int interval) => Edges[interval + 1] - Edges[interval];
    }

    /// <summary>What one vehicle charges in an interval.</summary>
    /// <param name="Vehicle">Its number.</param>
    /// <param name="Stay">The stay.</param>
    /// <param name="From">When the interval starts in the vehicle's own duty.</param>
    /// <param name="Rate">The kWh a second.</param>
    /// <param name="HeldPerSecond">The seconds of a charger that one of charging takes, with its changeover.</param>
    /// <param name="Kwh">The amount.</param>
    private sealed record Portion(int Vehicle, Stay Stay, int From, double Rate, double HeldPerSecond, Variable Kwh);
}

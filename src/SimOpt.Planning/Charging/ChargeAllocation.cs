using Google.OrTools.LinearSolver;
using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Charging;

/// <summary>
/// A linear program that shares the chargers among fixed itineraries and sizes each station. The day is cut wherever a
/// vehicle comes or goes, so it is exact but for rules on the length of a charge, fees and curves;
/// <see cref="ChargePlacer"/> applies those afterwards.
/// </summary>
internal sealed class ChargeAllocation : IDisposable
{
    /// <summary>
    /// Shared chargers are planned a little slower than they are, which leaves room to round rows to whole seconds.
    /// </summary>
    private const double Derating = 0.997;

    private const double ShortfallPerKwh = 1e4;

    private readonly Instance instance;
    private readonly Bookings bookings;
    private readonly Solver solver = LinearPrograms.Create();
    private readonly Objective objective;
    private readonly Dictionary<SiteModel, SiteVariables> stations = [];

    private ChargeAllocation(Instance instance, Bookings bookings)
    {
        (this.instance, this.bookings) = (instance, bookings);
        objective = solver.Objective();
    }

    /// <summary>
    /// Sets the bookings's limits, and returns provisional charges for each itinerary; null if time ran out.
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
        foreach (var visits in stays.SelectMany(list => list).GroupBy(stay => stay.Site))
            allocation.AddSite(visits.Key, visits);
        for (var vehicle = 0; vehicle < itineraries.Count; vehicle++)
            allocation.AddVehicle(vehicle, itineraries[vehicle], stays[vehicle]);
        return allocation.SolveInWholeChargers(budget) ? allocation.Share(itineraries.Count) : null;
    }

    public void Dispose() => solver.Dispose();

    private void AddSite(SiteModel station, IEnumerable<Stay> stays)
    {
        var booked = bookings[station];
        var edges = stays
            .SelectMany(stay => new[] { stay.From, stay.To })
            .Concat(instance.Timetable.Scenario.Tariff.Steps.Select(step => step.From.Seconds))
            .Concat(station.CarSpans.SelectMany(span => new[] { span.From.Seconds, span.To.Seconds }))
            .Concat(booked.Loads(0, Timetable.Day).Select(load => load.From));
        var chargers = solver.MakeNumVar(Math.Max(station.MinChargers, booked.MostInUse), station.MaxChargers, "");
        var peak = solver.MakeNumVar(Math.Min(booked.PeakKw, station.GridKw), station.GridKw, "");
        objective.SetCoefficient(chargers, station.PerCharger);
        objective.SetCoefficient(peak, station.PerPeakKw);
        stations[station] = new SiteVariables(
            [.. edges.Select(ClockTime.WithinDay).Append(Timetable.Day).Distinct().Order()],
            chargers,
            peak,
            []
        );
    }

    private void AddVehicle(int vehicle, Itinerary itinerary, List<Stay> stays)
    {
        var fleet = itinerary.Fleet;
        Variable? before = null;
        var step = 0;
        foreach (var (i, stay) in stays.Index())
        {
            var used = itinerary.Steps[step..(stay.Step + 1)].Sum(itinerary.Kwh);
            step = stay.Step + 1;
            var ahead = itinerary.Steps[step..(i + 1 < stays.Count ? stays[i + 1].Step + 1 : itinerary.Steps.Length)];
            var least =
                ahead.Length == 0 && instance.Timetable.Repeats
                    ? fleet.Usable
                    : Math.Min(fleet.Usable, ahead.Sum(itinerary.Kwh));

            // level after the stay = level after the stay before − energy used + charged + shortfall
            var level = solver.MakeNumVar(least, fleet.Usable, "");
            var opening = (before is null ? fleet.Usable : 0) - used;
            var balance = solver.MakeConstraint(opening, opening);
            balance.SetCoefficient(level, 1);
            if (before is not null)
                balance.SetCoefficient(before, -1);
            var shortfall = solver.MakeNumVar(0, double.PositiveInfinity, "");
            balance.SetCoefficient(shortfall, -1);
            objective.SetCoefficient(shortfall, ShortfallPerKwh);
            AddShares(vehicle, fleet, stay, balance);
            before = level;
        }
    }

    private void AddShares(int vehicle, Fleet fleet, Stay stay, Constraint balance)
    {
        var (station, model) = (stay.Site, stations[stay.Site]);

        // A curve is stood in for by its mean rate over a whole charge.
        var rate = fleet.Usable / fleet.SecondsToFill(station.PowerKw, 0);
        for (var from = stay.From; from < stay.To && rate > 0; )
        {
            var within = ClockTime.WithinDay(from);
            var edge = Array.BinarySearch(model.Edges, within);
            var seconds = model.Edges[edge + 1] - within;
            var period = station.Cut(from, from + 1).First().Period;
            if (period.Open)
            {
                var kwh = solver.MakeNumVar(0, rate * seconds, "");
                balance.SetCoefficient(kwh, -1);
                objective.SetCoefficient(kwh, period.Premium + (stay.ByDay ? fleet.PerChargingSecond / rate : 0));
                if (!model.Shares.TryGetValue(edge, out var shares))
                    model.Shares[edge] = shares = [];
                shares.Add(new Portion(vehicle, stay, from, rate, kwh));
            }

            from += seconds;
        }
    }

    private void AddCapacities()
    {
        foreach (var (station, model) in stations)
        {
            foreach (var (edge, shares) in model.Shares)
            {
                var seconds = model.Edges[edge + 1] - model.Edges[edge];
                var booked = bookings[station].Loads(model.Edges[edge], model.Edges[edge] + 1).First();
                if (booked.Chargers + shares.Count > model.Chargers.Lb())
                {
                    // Short intervals are mostly used whole, which needs no rounding.
                    var row = solver.MakeConstraint(double.NegativeInfinity, -booked.Chargers);
                    row.SetCoefficient(model.Chargers, -1);
                    foreach (var share in shares)
                        row.SetCoefficient(share.Kwh, 1 / (share.Rate * seconds * (seconds > 600 ? Derating : 1)));
                }

                if (station.CountsPower)
                {
                    var row = solver.MakeConstraint(double.NegativeInfinity, Math.Max(-booked.Kw, -station.GridKw));
                    row.SetCoefficient(model.PeakKw, -1);
                    foreach (var share in shares)
                        row.SetCoefficient(share.Kwh, 3600.0 / seconds);
                }
            }
        }
    }

    /// <summary>
    /// Rounds one station at a time, the nearest to a whole number first, whichever way then costs less.
    /// </summary>
    private bool SolveInWholeChargers(Budget budget)
    {
        AddCapacities();
        if (!solver.SolveWithin(budget))
            return false;
        static double Fraction(double value) => Math.Abs(value - Math.Round(value));
        var open = stations.Where(pair => pair.Key.PerCharger > 0).Select(pair => pair.Value.Chargers).ToList();
        while (
            open.Where(v => Fraction(v.SolutionValue()) > 1e-6).MinBy(v => Fraction(v.SolutionValue())) is { } chargers
        )
        {
            var fewer = Math.Floor(chargers.SolutionValue());
            double Try(double count)
            {
                chargers.SetBounds(count, count);
                return solver.SolveWithin(budget) ? objective.Value() : double.PositiveInfinity;
            }

            var withFewer = Try(fewer);
            var withMore = Try(fewer + 1);
            if (double.IsInfinity(withFewer < withMore ? Try(fewer) : withMore))
                return false;
            open.Remove(chargers);
        }

        return true;
    }

    private List<Charge>[] Share(int vehicles)
    {
        var charges = Enumerable.Range(0, vehicles).Select(_ => new List<Charge>()).ToArray();
        foreach (var (station, model) in stations)
        {
            var booked = bookings[station];
            booked.Chargers =
                station.PerCharger > 0 ? (int)Math.Round(model.Chargers.SolutionValue()) : station.MaxChargers;
            booked.LimitKw =
                station.PerPeakKw > 0 ? Math.Min(station.GridKw, model.PeakKw.SolutionValue() + 1e-6) : station.GridKw;
            foreach (var (edge, shares) in model.Shares)
            {
                var amounts = shares
                    .Select(share => (Share: share, Kwh: share.Kwh.SolutionValue()))
                    .Where(amount => amount.Kwh > 1e-6)
                    .ToList();
                var seconds = model.Edges[edge + 1] - model.Edges[edge];
                var spare = booked.Chargers - booked.Loads(model.Edges[edge], model.Edges[edge] + 1).First().Chargers;
                foreach (
                    var (index, from, to, kwh) in WrapAround.Pack(
                        [.. amounts.Select(a => (a.Kwh, a.Kwh / a.Share.Rate))],
                        seconds,
                        spare,
                        station.CountsPower
                    )
                )
                {
                    var share = amounts[index].Share;
                    charges[share.Vehicle]
                        .Add(new Charge(share.Stay.Step, station, share.From + from, share.From + to, kwh));
                }
            }
        }

        return charges;
    }

    private sealed record SiteVariables(
        int[] Edges,
        Variable Chargers,
        Variable PeakKw,
        Dictionary<int, List<Portion>> Shares
    );

    /// <summary>
    /// What one vehicle charges between two neighbouring edges, the first of which falls at <c>From</c> of its own day.
    /// </summary>
    private sealed record Portion(int Vehicle, Stay Stay, int From, double Rate, Variable Kwh);
}

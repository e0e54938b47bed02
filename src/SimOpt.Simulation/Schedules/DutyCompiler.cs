using SimOpt.Simulation.Charging;
using SimOpt.Simulation.Engine;

namespace SimOpt.Simulation.Schedules;

/// <summary>Turns a duty's activities into rows that know their targets and deadlines.</summary>
internal sealed class DutyCompiler(
    ScenarioIndex index,
    Plan plan,
    IReadOnlyDictionary<string, PlannedTrip> trips,
    SimulationOptions options,
    Consumption consumption
)
{
    private readonly Scenario scenario = index.Scenario;
    private readonly ILookup<string, (Duty Duty, Activity Activity)> platoons = plan.Platoons();
    private readonly Dictionary<string, int> sites = index
        .Scenario.Sites.Index()
        .ToDictionary(site => site.Item.Id, site => site.Index);

    /// <param name="duty">The duty.</param>
    /// <param name="place">Its number among the duties.</param>
    /// <param name="nextStart">When its vehicle must leave again; null if the duty repeats.</param>
    public PlannedDuty Compile(Duty duty, int place, double? nextStart)
    {
        var type = index.Types.GetValueOrDefault(duty.Type) ?? throw Mismatch(duty, $"is of type '{duty.Type}'");
        var rated = plan.Design.BatteryOf(type);
        OptionsCheck.Require(
            rated > 0 || type.BurnsFuel,
            Invariant($"The plan gives type {type.Id} a battery of {rated} kWh."),
            "Give a size above 0."
        );
        var compiled = new PlannedDuty
        {
            Index = place,
            Name = duty.Vehicle,
            Type = type,
            RatedKwh = rated,
            CapacityKwh = rated * (1 - Stress.LevelOf(options.Stress, StressKind.AgedBatteries)),
            Home = duty.Activities[0].From,
            NextStart = nextStart ?? duty.Activities[0].Start.Seconds + ClockTime.SecondsPerDay,
        };

        // A deadhead draws from the stream of the trip before it (or after it, from the depot), which other plans
        // share.
        var nearestTrip = duty.Trips.FirstOrDefault()?.TripId;
        compiled.Rows = new PlannedRow[duty.Activities.Count];
        foreach (var (i, activity) in duty.Activities.Index())
        {
            nearestTrip = activity.TripId ?? nearestTrip;
            compiled.Rows[i] = activity.Kind switch
            {
                ActivityKind.Charge => ChargeRow(duty, activity),
                ActivityKind.Deadhead => DeadheadRow(compiled, activity, nearestTrip),
                _ => TripRow(duty, compiled, activity),
            };
        }
        OrderCharges(duty, compiled, nextStart ?? Math.Max(compiled.NextStart, compiled.Rows[^1].End));
        SetNeededLevels(compiled);
        return compiled;
    }

    private static InputException Mismatch(Duty duty, string fault) =>
        new(
            null,
            null,
            $"Vehicle {duty.Vehicle} of the plan {fault}, which the scenario does not have.",
            "Use the scenario that the plan was made for."
        );

    private static int EndSeconds(Activity activity) => Math.Max(activity.Start.Seconds, activity.End.Seconds);

    private PlannedRow ChargeRow(Duty duty, Activity activity) =>
        sites.ContainsKey(activity.From)
            ? new PlannedRow(activity) { End = EndSeconds(activity) }
            : throw Mismatch(duty, $"charges at site '{activity.From}'");

    private PlannedRow DeadheadRow(PlannedDuty compiled, Activity activity, string? nearestTrip)
    {
        var (start, end) = (activity.Start.Seconds, EndSeconds(activity));

        // The scenario knows best how long the drive takes, where the plan is out by more than rounding.
        var deadhead = index.FindDeadhead(activity.From, activity.To);
        if (deadhead is not null && Math.Abs(end - start - deadhead.Minutes * 60) > Tolerance.DeadheadSeconds)
            end = start + deadhead.Seconds;
        return new PlannedRow(activity)
        {
            End = end,
            Km = deadhead?.DistanceKm,
            IsLoneDrive = true,
            Entity = RandomStream.Entity($"{nearestTrip}\n{activity.From}\n{activity.To}", 1),
            NominalKwh = deadhead is null
                ? Math.Max(0, -activity.EnergyKwh)
                : index.DeadheadKwh(deadhead.DistanceKm, start, end, compiled.Type, compiled.RatedKwh),
        };
    }

    private PlannedRow TripRow(Duty duty, PlannedDuty compiled, Activity activity)
    {
        if (!trips.TryGetValue(activity.TripId ?? "", out var trip))
            throw Mismatch(duty, $"runs trip '{activity.TripId}'");
        var type = compiled.Type;
        var units = platoons[trip.Trip.Id].Count();
        var kwh =
            index.TripKwh(trip.Trip, type, compiled.RatedKwh, units) * type.EnergyShare(activity.Position ?? 1, units);
        return new PlannedRow(activity)
        {
            Start = trip.Departure,
            End = trip.Arrival,
            Trip = trip,
            Km = trip.Trip.DistanceKm,
            IsLoneDrive = units == 1,
            NominalKwh = kwh,
        };
    }

    /// <summary>
    /// The plan's level after each row, in kWh above the floor, so that an aged battery keeps the planned reserve if it
    /// can.
    /// </summary>
    private double[] PlannedReserves(PlannedDuty duty)
    {
        var usable = duty.RatedKwh * (duty.Type.Soc.Max - duty.Type.Soc.Min);
        var reserves = new double[duty.Rows.Length];
        var reserve = usable;
        foreach (var (i, row) in duty.Rows.Index())
        {
            var isRounded =
                row.Activity.Kind != ActivityKind.Charge
                && Math.Abs(row.Activity.EnergyKwh + row.NominalKwh) <= Tolerance.Kwh;
            reserve += isRounded ? -row.NominalKwh : row.Activity.EnergyKwh;
            reserves[i] = reserve;
        }

        // The night's last charge aims for a full battery, whatever the plan says.
        var last = Array.FindLastIndex(duty.Rows, row => row.Activity.Kind != ActivityKind.Deadhead);
        var endsWithCharge = last >= 0 && duty.Rows[last].Trip is null;
        if (scenario.Rules.RepeatsDaily && endsWithCharge && reserves[last] < usable - Tolerance.Kwh)
            reserves[last] = usable;
        return reserves;
    }

    private void OrderCharges(Duty duty, PlannedDuty compiled, double nightEnd)
    {
        var rows = compiled.Rows;
        var reserves = PlannedReserves(compiled);
        var lastDeparture = duty.LastDeparture;
        var firstTrip = Array.FindIndex(rows, row => row.Trip is not null);
        var turns = new Turns(scenario.Rules);
        var (limit, leaveBy) = (nightEnd, double.PositiveInfinity);
        for (var i = rows.Length - 1; i >= 0; i--)
        {
            var row = rows[i];
            if (row.Activity.Kind == ActivityKind.Charge)
            {
                var site = sites[row.Activity.From];
                var targetKwh = compiled.FloorKwh + reserves[i];
                var goesStraightOn =
                    i + 1 < rows.Length && rows[i + 1].Charge?.Site == site && rows[i + 1].Start <= row.End;
                var next = goesStraightOn ? rows[i + 1].Charge : null;
                row.Charge = new ChargeOrder
                {
                    Site = site,
                    TargetKwh = targetKwh > compiled.FullKwh + Tolerance.Kwh ? compiled.FullKwh : targetKwh,
                    Limit = Math.Min(limit, CarsArrive(row.Activity.From, row.Start)),
                    LeaveBy = leaveBy,
                    End = row.End,
                    PlugEnd = next?.PlugEnd ?? row.End,
                    PlannedKw = row.End > row.Start ? Math.Max(0, row.Activity.EnergyKwh) / row.Activity.Hours : 0,
                    ByDay = row.Activity.Start < lastDeparture,
                };
            }

            var seconds = row.End - row.Start;
            (limit, leaveBy) = row.Activity.Kind switch
            {
                ActivityKind.Trip => (
                    Math.Max(nightEnd, row.Start),
                    row.Start - turns.Usual(hasRunTrip: i > firstTrip)
                ),
                ActivityKind.Deadhead => (limit - seconds, leaveBy - seconds),
                _ => (Math.Min(row.Start, limit), leaveBy),
            };
        }
    }

    /// <summary>
    /// Works backwards from the floor, with the drives' energy raised by two deviations of the day's factor and one of
    /// their own.
    /// </summary>
    private void SetNeededLevels(PlannedDuty duty)
    {
        var spread = scenario.Uncertainty.Energy;
        var energyFactor = 1 + 2 * spread.DayCv + spread.Cv;
        for (var i = duty.Rows.Length - 1; i >= 0; i--)
        {
            var (row, after) = (duty.Rows[i], duty.NeededKwh(i + 1));
            if (row.Charge is { } charge)
            {
                var curveKw = duty.Type.CurveLimitKw(0, duty.Type.Soc.Max);
                var mostKw = Math.Max(charge.PlannedKw, Math.Min(scenario.Sites[charge.Site].PowerKw, curveKw));
                var mostKwh = mostKw * (row.End - row.Start) / 3600;
                var reachableKwh = Math.Min(after, duty.FullKwh + Tolerance.Kwh);
                row.NeededKwh = Math.Max(duty.FloorKwh, reachableKwh - mostKwh);
            }
            else
            {
                row.NeededKwh = after + energyFactor * StressedKwh(duty, row);
            }
        }
    }

    /// <summary>What a vehicle uses on a drive if nothing varies, in the cold snap if there is one.</summary>
    private double StressedKwh(PlannedDuty duty, PlannedRow row)
    {
        var colderBy = Stress.LevelOf(options.Stress, StressKind.ColdSnap);
        if (colderBy == 0)
            return row.NominalKwh;
        var celsius = index.Celsius(row.Start, row.End) - colderBy;
        var units = row.Trip is null ? 1 : platoons[row.Trip.Trip.Id].Count();
        var kwh = consumption.Kwh(duty, row, row.End - row.Start, celsius, row.Trip?.Trip.Passengers ?? 0, units);
        return kwh * duty.Type.EnergyShare(row.Activity.Position ?? 1, units);
    }

    private double CarsArrive(string site, double seconds) =>
        options.CarPolicy == CarPolicy.Windows
            ? BusHours.End(plan.Design.CarWindowsAt(site), seconds)
            : double.PositiveInfinity;
}

namespace SimOpt;

/// <summary>A duty cut at the end of its last drive, so that its night can be timed afresh.</summary>
internal sealed class DutyNight
{
    /// <summary>
    /// The length of the row with which a vehicle plugs in on arrival. A night's last row goes on until the battery is
    /// full, at all the power that it can get.
    /// </summary>
    private const int PlugInSeconds = 60;

    private readonly SeasonPlan plan;
    private readonly Duty duty;

    public DutyNight(SeasonPlan plan, Duty duty)
    {
        (this.plan, this.duty) = (plan, duty);
        var lastDrive = duty.Activities.Index().Last(row => row.Item.Kind != ActivityKind.Charge).Index;
        Day = [.. duty.Activities.Take(lastDrive + 1)];
        Type = plan.Scenario.VehicleTypes.First(type => type.Id == duty.Type);
        var site = plan.Scenario.Sites.FirstOrDefault(site => site.Id == Day[^1].To);
        var canCharge = site is not null && site.Admits(Type) && plan.Plan.Design.ChargersAt(site.Id) > 0;
        Depot = canCharge && plan.Scenario.Rules.RepeatsDaily && !Type.BurnsFuel ? site : null;
    }

    /// <summary>The rows up to the end of the last drive.</summary>
    public IReadOnlyList<Activity> Day { get; }

    public VehicleType Type { get; }

    /// <summary>Where it charges by night; null if it does not.</summary>
    public Site? Depot { get; }

    public IReadOnlyList<Activity> ChargesByDay => [.. Day.Where(row => row.Kind == ActivityKind.Charge)];

    public ClockTime Arrival => Day[^1].End;

    private double BatteryKwh => plan.Plan.Design.BatteryOf(Type);

    /// <summary>What its battery lacks on arrival, if each charge by day aims for its planned level.</summary>
    /// <param name="weather">The scenario, in the weather of the day.</param>
    /// <param name="platoons">The number of units on each trip.</param>
    /// <param name="useFactor">What each drive's energy is multiplied by.</param>
    public double MissingKwh(ScenarioIndex weather, IReadOnlyDictionary<string, int> platoons, double useFactor)
    {
        var (missing, plannedMissing) = (0.0, 0.0);
        foreach (var row in Day)
        {
            plannedMissing -= row.EnergyKwh;
            if (row.Kind != ActivityKind.Charge)
            {
                missing += useFactor * DriveKwh(weather, row, platoons);
                continue;
            }

            var afterFullPower = missing - weather.Sites[row.From].PowerKw * row.Hours;
            var aim = plan.ShortVehicles.Contains(duty.Vehicle) ? 0 : plannedMissing;
            missing = Math.Min(missing, Math.Max(aim, afterFullPower));
        }

        return Math.Clamp(missing, 0, BatteryKwh * Type.Soc.Max);
    }

    /// <summary>
    /// The duty with other charges for its night. The simulator reads each charge's target from the rows before it, so
    /// the last drive is made to leave the battery as low as these charges expect.
    /// </summary>
    public Duty With(IReadOnlyList<Activity> night)
    {
        var surplusKwh = Day.Concat(night).Sum(row => row.EnergyKwh);
        var lastDrive = Day[^1] with { EnergyKwh = Day[^1].EnergyKwh - surplusKwh };
        return duty with { Activities = [.. Day.SkipLast(1), lastDrive, .. night] };
    }

    /// <summary>The duty of a vehicle that queues for a charger as soon as it is back and the cars have left.</summary>
    public Duty PluggedInOnArrival()
    {
        if (Depot is null)
            return duty;
        var start = Arrival;
        foreach (var cars in plan.Plan.Design.CarWindowsAt(Depot.Id))
        {
            var into = TimeSpan.FromSeconds(ClockTime.WithinDay(start.Seconds - cars.From.Seconds));
            if (into < cars.Duration)
                start += cars.Duration - into;
        }

        var charge = new Activity
        {
            Kind = ActivityKind.Charge,
            Start = start,
            End = new ClockTime(start.Seconds + PlugInSeconds),
            From = Depot.Id,
            To = Depot.Id,
            EnergyKwh = 0,
        };
        return With([charge]);
    }

    private double DriveKwh(ScenarioIndex weather, Activity row, IReadOnlyDictionary<string, int> platoons)
    {
        if (row.TripId is { } id)
        {
            var platoonKwh = weather.TripKwh(weather.Trips[id], Type, BatteryKwh, platoons[id]);
            return platoonKwh * Type.EnergyShare(row.Position ?? 1, platoons[id]);
        }

        return weather.FindDeadhead(row.From, row.To) is { } deadhead
            ? weather.DeadheadKwh(deadhead.DistanceKm, row.Start.Seconds, row.End.Seconds, Type, BatteryKwh)
            : -row.EnergyKwh;
    }
}

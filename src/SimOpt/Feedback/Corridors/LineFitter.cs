using SimOpt.Simulation;

namespace SimOpt;

/// <summary>
/// Fits a planned line's battery and recovery time to trial days, which are not the days that the report uses.
/// </summary>
internal sealed class LineFitter(Scenario scenario, RunOptions options, CancellationToken stop)
{
    /// <summary>A battery that is chosen comes in hundredths of a kWh.</summary>
    private const double StepsPerKwh = 100;

    /// <summary>A need that passes such a step by less than this share of one is rounding.</summary>
    private const double StepTolerance = 1e-6;

    /// <summary>The decimals to which the planner gives the smallest battery.</summary>
    private const int PlannedKwhDecimals = 10;

    /// <summary>The decimals to which simulated depths are true, being differences of large levels.</summary>
    private const int SimulatedKwhDecimals = 8;

    private readonly Corridor corridor = scenario.RequireCorridor();
    private readonly Reliability targets = scenario.Reliability;
    private readonly PunctualityGoal goal = new(scenario);

    /// <summary>Whether there is an on-time target, and something that makes buses late.</summary>
    public bool FitsRecovery
    {
        get
        {
            var uncertainty = scenario.Uncertainty;
            var runsOverrun = uncertainty.TravelTime != default || uncertainty.TravelTimeMean > 1;
            var canBeLate = runsOverrun || uncertainty.Lag().Exists || corridor.BoardingSeconds > 0;
            return targets.OnTimeShare is not null && canBeLate;
        }
    }

    private static CorridorLoopParameters Parameters => CorridorLoopParameters.Default;

    private double AmpleKwh => Parameters.AmpleRuns * corridor.KwhPerKm * corridor.LengthKm;

    private bool HasTarget => (targets.OnTimeShare ?? targets.CleanDayShare) is not null;

    private Corridor WithoutPassengers => corridor with { DemandFactor = 0 };

    /// <summary>
    /// Passengers bear on the buses only if boarding takes time, and days without them are much quicker.
    /// </summary>
    private Corridor ForBuses => corridor.BoardingSeconds > 0 ? corridor : WithoutPassengers;

    public FittedLine Fit(CorridorDesign planned)
    {
        var line = planned with { RecoveryMinutes = scenario.Padding.RecoveryMinutes };
        var neededKwh = NeededKwh(line);
        line = line with { BatteryKwh = corridor.BatteryKwh ?? neededKwh };

        // No layover makes up for stranded buses, and their passengers' waits say nothing about the headway.
        var mayStrand = neededKwh > line.BatteryKwh || !HasTarget;
        var lasting = mayStrand ? line with { BatteryKwh = AmpleKwh } : line;
        var layover = FitsRecovery ? FitLayover(lasting) : TryLayover(lasting, lasting.RecoveryMinutes);
        return new FittedLine
        {
            Design = line with { RecoveryMinutes = layover.Minutes },
            NeededKwh = neededKwh,
            LeastRecoveryMinutes = layover.LeastMinutes,
            IsPunctual = layover.IsPunctual,
            LateShare = layover.LateShare,
            ExtraWaitMinutes = ExtraWaitMinutes(lasting with { RecoveryMinutes = layover.Minutes }),
        };
    }

    /// <summary>A design as it stands, on the trial days that every round meets.</summary>
    public SimulationResult Try(CorridorDesign line) =>
        Simulate("Trying the line", ForBuses, line, Parameters.PunctualityDays);

    public int Buses(CorridorDesign line) => new CorridorTimetable(corridor, line).BusesInCycle;

    private double ExtraWaitMinutes(CorridorDesign line)
    {
        var days = Simulate("Timing the waits", corridor, line, Parameters.WaitingDays);
        var wait = days.Metrics[Metric.PassengerWaitMinutes];
        var evenWaitMinutes = line.HeadwayMinutes / 2;
        return wait.Low > evenWaitMinutes ? wait.Mean - evenWaitMinutes : 0;
    }

    private double NeededKwh(CorridorDesign line)
    {
        var nominalKwh = CorridorBattery.SmallestKwh(corridor, line) / (1 - scenario.Padding.EnergyReserveShare);
        var varies = scenario.Uncertainty.Energy != default || scenario.Uncertainty.ChargerFailures is not null;
        if (!varies || !HasTarget)
            return Math.Min(corridor.BatteryKwh ?? double.PositiveInfinity, Math.Round(nominalKwh, PlannedKwhDecimals));

        var kwh = nominalKwh;
        var depths = DepthsWorstFirst(line);
        if (targets.CleanDayShare is > 0 and var cleanShare)
        {
            var depthKwh = ConfirmationTest.Confirmable(depths, cleanShare, options.Simulating.Days);
            kwh = Math.Max(kwh, depthKwh / (1 - corridor.SocMin));
        }

        if (targets.OnTimeShare is > 0)
        {
            var strandedDays = (int)(depths.Count * goal.LateVehicleShare * Parameters.StrandedShare);
            kwh = Math.Max(kwh, depths[strandedDays]);
        }

        return corridor.BatteryKwh is null
            ? Math.Ceiling(kwh * StepsPerKwh - StepTolerance) / StepsPerKwh
            : Math.Round(kwh, SimulatedKwhDecimals);
    }

    /// <summary>How far below full, in kWh, the lowest battery goes on each trial day.</summary>
    private List<double> DepthsWorstFirst(CorridorDesign line)
    {
        var depths = new List<double>();
        var ample = line with { BatteryKwh = AmpleKwh };
        void Keep(SimulatedDay day) => depths.Add(AmpleKwh * (1 - day[Metric.LowestSoc]));
        Simulate("Sizing the battery", WithoutPassengers, ample, Parameters.BatteryDays, Keep);
        return [.. depths.OrderDescending()];
    }

    /// <summary>
    /// Recovery comes in whole buses, so this finds the fewest that keep the timetable. The design pays for all the
    /// slack that they give; the planner hears how little of it would do.
    /// </summary>
    private Layover FitLayover(CorridorDesign line)
    {
        var cycleBuses = Buses(line);
        var mostExtra = Parameters.MostExtraFleets * cycleBuses;
        var tried = new Dictionary<int, Layover>();
        bool IsEnough(int extraBuses)
        {
            var minutes = CorridorTimetable.RecoveryWith(corridor, line, cycleBuses + extraBuses);
            tried[extraBuses] = TryLayover(line, minutes);
            return tried[extraBuses].IsPunctual;
        }

        var tooFew = -1;
        var extra = 0;
        while (!IsEnough(extra))
        {
            // Days that are cut short show nothing, so they must not buy buses.
            if (extra == mostExtra || stop.IsCancellationRequested)
                return tried[extra] with { LeastMinutes = tried[extra].Minutes };
            tooFew = extra;
            extra = Math.Clamp(2 * extra, 1, mostExtra);
        }

        extra = Bisection.Least(tooFew, extra, IsEnough);
        var layover = tried[extra];
        var tooLittleMinutes = extra > 0 ? tried[extra - 1].Minutes : line.RecoveryMinutes;
        return layover with { LeastMinutes = LeastRecoveryMinutes(line, tooLittleMinutes, layover.Minutes) };
    }

    /// <summary>How little of a punctual layover is needed to recover in.</summary>
    private double LeastRecoveryMinutes(CorridorDesign line, double tooLittleMinutes, double layoverMinutes)
    {
        bool IsEnough(double minutes) =>
            !stop.IsCancellationRequested
            && TryLayover(line, minutes, compulsoryMinutes: layoverMinutes - minutes).IsPunctual;

        return Bisection.Least(tooLittleMinutes, layoverMinutes, Parameters.RecoveryStepMinutes, IsEnough);
    }

    /// <param name="line">The line.</param>
    /// <param name="minutes">Its recovery time.</param>
    /// <param name="compulsoryMinutes">A further layover that lengthens the cycle, and absorbs no delay.</param>
    private Layover TryLayover(CorridorDesign line, double minutes, double compulsoryMinutes = 0)
    {
        var variant = ForBuses with { TerminalHours = corridor.TerminalHours + compulsoryMinutes / 60 };
        var design = line with { RecoveryMinutes = minutes };
        var days = Simulate("Fitting the layover", variant, design, Parameters.PunctualityDays);
        return new Layover(minutes, PunctualityGoal.PreventableShare(days), IsPunctual(days));
    }

    private bool IsPunctual(SimulationResult days)
    {
        if (
            goal.Restate(days.Targets, days.Metrics).FirstOrDefault(result => result.Metric == Metric.OnTimeShare)
            is not { } onTime
        )
            return true;

        // Lags may leave so little room that their own noise fills it, and no layover helps with that.
        var safeShare = (1 - ConfirmationTest.MostErrorShare) * goal.AllowedShare;
        if (goal.HasLateLags && PunctualityGoal.PreventableShare(days) <= safeShare)
            return true;
        if (onTime.IsCertain)
            return onTime.Holds;

        // Too few fresh days to confirm the target are no reason to buy buses without end.
        var freshDays = Math.Max(options.Simulating.Days, ConfirmationTest.FewestDays(onTime.Target));
        return ConfirmationTest.Clears(onTime.Achieved, days.Days, onTime.Target, freshDays);
    }

    private SimulationResult Simulate(
        string stage,
        Corridor variant,
        CorridorDesign line,
        int days,
        Action<SimulatedDay>? onDay = null
    )
    {
        var detail = Invariant($"{line.StopsKm.Count} stops, {line.ChargersKm.Count} chargers");
        options.Progress?.Report(new StageProgress(stage, 0, detail));
        var trialDays = options.Simulating.ForTrial() with
        {
            Days = days,
            Seed = options.TrialSeed,
            OnDay = onDay,
            Cancellation = stop,
        };
        var plan = new CorridorTimetable(variant, line).Plan();
        return Simulator.Simulate(scenario with { Corridor = variant }, plan, trialDays);
    }

    /// <summary>A recovery time at each terminal, and how punctual the line is with it.</summary>
    private sealed record Layover(double Minutes, double LateShare, bool IsPunctual)
    {
        /// <inheritdoc cref="FittedLine.LeastRecoveryMinutes"/>
        public double? LeastMinutes { get; init; }
    }
}

using SimOpt.Simulation;

namespace SimOpt;

/// <summary>
/// Fits a planned line's battery and recovery time to trial days, which are not the days that the report uses.
/// </summary>
internal sealed class LineFitter(Scenario scenario, RunOptions options, CancellationToken stop)
{
    /// <summary>
    /// The battery depends on rare days, so it needs many. They are quick, since passengers do not bear on it.
    /// </summary>
    private const int BatteryDays = 2000;
    private const int PunctualityDays = 256;
    private const int WaitingDays = 64;
    private const double RecoveryStepMinutes = 0.35;

    /// <summary>
    /// A bus with this many times a run's energy never empties, so every day shows how deep it would go.
    /// </summary>
    private const double AmpleRuns = 1000;

    private readonly Corridor corridor = scenario.RequireCorridor();
    private readonly Reliability targets = scenario.Reliability;

    private double AmpleKwh => AmpleRuns * corridor.KwhPerKm * corridor.LengthKm;

    private bool HasTarget => (targets.OnTimeShare ?? targets.CleanDayShare) is not null;

    /// <summary>
    /// Passengers bear on the buses only if boarding takes time, and days without them are much quicker.
    /// </summary>
    private Corridor ForBuses => corridor.BoardingSeconds > 0 ? corridor : corridor with { DemandFactor = 0 };

    /// <param name="planned">The planner's design.</param>
    /// <param name="allowances">What the planner was told; null for the deterministic design.</param>
    public FittedLine Fit(CorridorDesign planned, CorridorAllowances? allowances)
    {
        var line = planned with { RecoveryMinutes = scenario.Padding.RecoveryMinutes };
        var neededKwh = NeededKwh(line);
        line = line with { BatteryKwh = corridor.BatteryKwh ?? neededKwh };

        // No layover makes up for stranded buses, and their passengers' waits say nothing about the headway.
        var lasting = neededKwh > line.BatteryKwh || !HasTarget ? line with { BatteryKwh = AmpleKwh } : line;
        var (recovery, leastRecovery, punctuality) = Recovery(lasting);
        var extraWait = ExtraWaitMinutes(lasting with { RecoveryMinutes = recovery });

        // A deterministic design that holds with its own battery and fleet is not charged for slack that its timetable
        // has anyway.
        var fitted = line with { RecoveryMinutes = recovery };
        var stands = allowances is null && line == planned && Buses(fitted) == Buses(planned);
        var (round, trialDays) = Judge(stands ? planned : fitted, PunctualityDays);
        var passengers = Corridor.Directions * new CorridorDemand(corridor).Boardings.Total;
        var waitCost = passengers * corridor.Costs.PassengerPerHour * extraWait / 60;
        return new FittedLine
        {
            Round = round with { EnergyFactor = allowances?.EnergyFactor ?? 1, ExtraWaitMinutes = extraWait },
            TrialDays = trialDays,
            NeededKwh = neededKwh,
            LeastRecoveryMinutes = leastRecovery,
            IsPunctual = punctuality.IsSafe,
            OnTimeShare = punctuality.Share,
            ObjectiveWithWaits = round.Objective + scenario.Weights.PassengerTime * waitCost,
        };
    }

    /// <summary>
    /// A design as it stands, on the trial days that every round meets, and how many of those there was time for.
    /// </summary>
    public (FeedbackRound Round, int Days) Judge(CorridorDesign line, int mostDays)
    {
        var days = Simulate(ForBuses, line, mostDays, "Trying the line");
        var round = new FeedbackRound
        {
            Number = 0,
            Kind = RoundKind.Feedback,
            Corridor = line,
            Padding = scenario.Padding with { RecoveryMinutes = line.RecoveryMinutes },
            Objective = scenario.Weights.Objective(CorridorPricing.Of(corridor, line)),
            Vehicles = days.Vehicles.Count,
            Chargers = line.ChargersKm.Count,
            OnTimeShare = days.Metrics[Metric.OnTimeShare],
            CleanDayShare = days.Metrics[Metric.CleanDayShare],
        };
        return (round, days.Days);
    }

    private int Buses(CorridorDesign line) => new CorridorTimetable(corridor, line).BusesInCycle;

    /// <summary>The passengers' wait beyond half a headway; 0 if chance could explain it.</summary>
    private double ExtraWaitMinutes(CorridorDesign line)
    {
        var wait = Simulate(corridor, line, WaitingDays, "Timing the waits").Metrics[Metric.PassengerWaitMinutes];
        return wait.Low > line.HeadwayMinutes / 2 ? wait.Mean - line.HeadwayMinutes / 2 : 0;
    }

    private double NeededKwh(CorridorDesign line)
    {
        var nominalKwh = CorridorBattery.SmallestKwh(corridor, line) / (1 - scenario.Padding.EnergyReserveShare);
        var varies = scenario.Uncertainty.Energy != default || scenario.Uncertainty.ChargerFailures is not null;
        if (!varies || !HasTarget)
            return Math.Min(corridor.BatteryKwh ?? double.PositiveInfinity, Math.Round(nominalKwh, 10));

        var depths = new List<double>();
        void Keep(SimulatedDay day) => depths.Add(AmpleKwh * (1 - day[Metric.LowestSoc]));
        Simulate(
            corridor with
            {
                DemandFactor = 0,
            },
            line with
            {
                BatteryKwh = AmpleKwh,
            },
            BatteryDays,
            "Sizing the battery",
            Keep
        );
        depths.Sort((a, b) => b.CompareTo(a));

        // A stranded bus cancels its other runs too, so only half of the lateness allowed may be days on which one
        // empties.
        var forCleanDays = targets.CleanDayShare is > 0 and var share
            ? ConfirmationTest.Confirmable(depths, share, options.Simulating.Days) / (1 - corridor.SocMin)
            : 0;
        var forPunctuality = targets.OnTimeShare is > 0 and var onTime
            ? depths[(int)(depths.Count * (1 - onTime) / 2)]
            : 0;
        var kwh = Math.Max(nominalKwh, Math.Max(forCleanDays, forPunctuality));
        return corridor.BatteryKwh is null ? Math.Ceiling(kwh * 100 - 1e-6) / 100 : Math.Round(kwh, 8);
    }

    /// <summary>
    /// Recovery comes in whole buses, so this finds the fewest that keep the timetable, up to three times the cycle's
    /// own. The design pays for all the slack that they give; the planner hears how little of it would do.
    /// </summary>
    private (double Minutes, double? LeastMinutes, Punctuality Trial) Recovery(CorridorDesign line)
    {
        Punctuality Try(double minutes, double unusableMinutes = 0)
        {
            var tried = ForBuses with { TerminalHours = corridor.TerminalHours + unusableMinutes / 60 };
            var days = Simulate(
                tried,
                line with
                {
                    RecoveryMinutes = minutes - unusableMinutes,
                },
                PunctualityDays,
                "Fitting the layover"
            );
            return new Punctuality(days.Metrics[Metric.OnTimeShare].Mean, IsPunctual(days));
        }

        if (
            targets.OnTimeShare is null
            || (scenario.Uncertainty.TravelTime == default && corridor.BoardingSeconds == 0)
        )
            return (line.RecoveryMinutes, null, Try(line.RecoveryMinutes));

        var fewest = Buses(line);
        double Slack(int extraBuses) => CorridorTimetable.RecoveryWith(corridor, line, fewest + extraBuses);
        var (tooFew, enough, best) = (-1, 0, Try(Slack(0)));
        while (!best.IsSafe && enough < 2 * fewest)
        {
            (tooFew, enough) = (enough, Math.Clamp(2 * enough, 1, 2 * fewest));
            best = Try(Slack(enough));
        }

        while (best.IsSafe && enough - tooFew > 1)
        {
            var middle = (tooFew + enough) / 2;
            (tooFew, enough, best) = Try(Slack(middle)) is { IsSafe: true } tried
                ? (tooFew, middle, tried)
                : (middle, enough, best);
        }

        // A longer compulsory layover takes slack away and leaves the timetable as it is.
        var (tooLittle, least) = (tooFew < 0 ? line.RecoveryMinutes : Slack(tooFew), Slack(enough));
        while (best.IsSafe && least - tooLittle > RecoveryStepMinutes && !stop.IsCancellationRequested)
        {
            var middle = (tooLittle + least) / 2;
            (tooLittle, least) = Try(Slack(enough), unusableMinutes: Slack(enough) - middle).IsSafe
                ? (tooLittle, middle)
                : (middle, least);
        }

        return (Slack(enough), least, best);
    }

    /// <summary>Too few fresh days to confirm the target are no reason to buy buses without end.</summary>
    private bool IsPunctual(SimulationResult days)
    {
        if (targets.OnTimeShare is not { } target)
            return true;
        var freshDays = Math.Max(options.Simulating.Days, ConfirmationTest.FewestDays(target));
        return ConfirmationTest.Clears(days.Metrics[Metric.OnTimeShare], days.Days, target, freshDays);
    }

    /// <summary>The complement of the seed is another seed, and one that the command line cannot ask for.</summary>
    private SimulationResult Simulate(
        Corridor tried,
        CorridorDesign line,
        int days,
        string stage,
        Action<SimulatedDay>? onDay = null
    )
    {
        options.Progress?.Report(
            new StageProgress(stage, 0, Invariant($"{line.StopsKm.Count} stops, {line.ChargersKm.Count} chargers"))
        );
        var how = options.Simulating.ForTrial() with
        {
            Days = days,
            Seed = ~options.Seed,
            OnDay = onDay,
            Cancellation = stop,
        };
        return CorridorSimulator.Simulate(
            scenario with
            {
                Corridor = tried,
            },
            new CorridorTimetable(tried, line).Plan(),
            how
        );
    }

    private readonly record struct Punctuality(double Share, bool IsSafe);
}

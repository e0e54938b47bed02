using SimOpt.Reports;

namespace SimOpt;

public static partial class Study
{
    /// <summary>
    /// The share of departures on time, and of clean days, that stress tests ask for if the scenario sets no target.
    /// </summary>
    private const double AssumedTarget = 0.95;

    /// <summary>
    /// Runs a plan under named hardships, and finds how far each can go before a reliability target fails.
    /// </summary>
    /// <exception cref="InputException">The scenario, the plan or the options cannot be used.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled before the first test was done.</exception>
    public static StressResult Stress(Scenario scenario, Plan plan) => Stress(scenario, plan, new StressOptions());

    /// <inheritdoc cref="Stress(Scenario, SimOpt.Plan)"/>
    public static StressResult Stress(Scenario scenario, Plan plan, StressOptions options)
    {
        ArgumentNullException.ThrowIfNull(plan);
        ArgumentNullException.ThrowIfNull(options);
        Validate(scenario);
        OptionsCheck.Require(
            options.Simulation.Until is null,
            "Levels are compared on the same number of days.",
            "Give the days in place of a width."
        );
        var hasTarget = scenario.Reliability is not { OnTimeShare: null, CleanDayShare: null };
        var assumed = scenario.Reliability with { OnTimeShare = AssumedTarget, CleanDayShare = AssumedTarget };
        scenario = hasTarget ? scenario : scenario with { Reliability = assumed };
        var stresses = options.Stresses.Count > 0 ? options.Stresses : TypicalStresses(scenario, plan);
        var search = new StressSearch(scenario, plan, options.Simulation.ForTrial());
        var (tests, progress) = (new List<StressTest>(), options.Simulation.Progress);
        try
        {
            foreach (var stress in stresses)
            {
                progress?.Report(
                    new StageProgress(
                        "Stress tests",
                        (double)tests.Count / stresses.Count,
                        StressLabel.Name(stress.Kind)
                    )
                );
                tests.Add(search.Run(stress));
            }

            progress?.Report(new StageProgress("Stress tests", 1, "done"));
        }
        catch (OperationCanceledException) when (tests.Count > 0)
        {
            // The tests that are done still stand, and the report says how many are not.
        }

        return new StressResult(
            new StressView(scenario, tests, options.Simulation)
            {
                TargetIsAssumed = !hasTarget,
                TestsLeft = stresses.Count - tests.Count,
            }
        );
    }

    /// <summary>The stresses that bear on a plan, at their typical levels.</summary>
    internal static List<Stress> TypicalStresses(Scenario scenario, Plan plan) =>
        [
            .. Enum.GetValues<StressKind>()
                .Select(SimOpt.Stress.Typical)
                .Where(stress =>
                    stress.Kind switch
                    {
                        StressKind.DemandSurge => scenario.Corridor is not null
                            || scenario.Trips.Any(trip => trip.Passengers > 0),
                        StressKind.CarSurge => scenario.Sites.Any(site => site.Cars is not null),
                        StressKind.ColdSnap or StressKind.AgedBatteries => scenario.Corridor is not null
                            || scenario.VehicleTypes.Any(type =>
                                !type.BurnsFuel && plan.Duties.Any(duty => duty.Type == type.Id)
                            ),
                        _ when stress.IsOutage => plan.Design.ChargerCount > 0,
                        _ => true,
                    }
                ),
        ];
}

namespace SimOpt;

public static partial class Study
{
    /// <inheritdoc cref="Validate(Scenario, SimOpt.Plan, string, ValidationOptions)"/>
    public static ValidationResult Validate(Scenario scenario, Plan plan, string observed) =>
        Validate(scenario, plan, observed, new ValidationOptions());

    /// <summary>Sets what the simulator predicts for a plan beside what was measured when it was run.</summary>
    /// <param name="scenario">The timetable, and the model to be tested.</param>
    /// <param name="plan">The blocks as they were operated.</param>
    /// <param name="observed">
    /// A CSV or xlsx file with <c>date</c> and <c>trip_id</c>, and any of <c>actual_start</c>, <c>actual_end</c> and
    /// <c>energy_kwh</c>.
    /// </param>
    /// <param name="options">Its own headers and units, and how to simulate.</param>
    /// <exception cref="InputException">The scenario, the plan or the table cannot be used.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled before enough days were simulated.</exception>
    public static ValidationResult Validate(Scenario scenario, Plan plan, string observed, ValidationOptions options)
    {
        ArgumentNullException.ThrowIfNull(plan);
        ArgumentNullException.ThrowIfNull(observed);
        ArgumentNullException.ThrowIfNull(options);
        Validate(scenario);
        if (scenario.Corridor is not null)
        {
            throw new InputException(
                null,
                null,
                "A corridor has no timetable to which measured trips could refer.",
                "Give a scenario with trips."
            );
        }

        return Validation.Run(
            scenario,
            plan,
            MatchedRecord.Read(observed, scenario, plan, options),
            options.Simulation
        );
    }
}

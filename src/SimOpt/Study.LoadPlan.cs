using SimOpt.Files;
using SimOpt.Planning.Blocks;
using SimOpt.Planning.Common;

namespace SimOpt;

public static partial class Study
{
    /// <summary>Reads a plan for a scenario.</summary>
    /// <param name="scenario">The scenario whose trips it runs.</param>
    /// <param name="path">
    /// A folder with <c>plan.csv</c> and <c>design.json</c>, or a table of <c>vehicle, trip_id</c>. A table's depots,
    /// deadheads and charging are filled in, even where its blocks cannot work; checking or simulating the plan then
    /// gives <see cref="Result.Blocks"/>.
    /// </param>
    /// <exception cref="InputException">The files cannot be used.</exception>
    public static Plan LoadPlan(Scenario scenario, string path) => LoadPlan(scenario, path, null, default);

    /// <summary>The same, with a limit on the search for a table's batteries and car windows.</summary>
    internal static Plan LoadPlan(Scenario scenario, string path, TimeSpan? limit, CancellationToken cancellation)
    {
        Validate(scenario);
        Staging.Recover(path);
        var reading = new Reading();
        if (PlanFiles.IsPlan(path))
            return PlanFiles.Read(path, scenario.Trips, reading) with { Notes = reading.Notes };
        if (!File.Exists(InputFile.SplitPart(path).Path))
            throw new InputException(
                path,
                null,
                "There is no such plan.",
                "Name a plan's folder, or a table of vehicle and trip_id."
            );
        if (scenario.Corridor is not null)
            throw new InputException(
                path,
                null,
                "A corridor has no timetable to which blocks could refer.",
                "Name a plan's folder."
            );

        var blocks = BlockTable
            .Read(path, scenario, reading)
            .Select(block => new GivenBlock(block.Vehicle, block.Type, block.TripIds));
        return BlockFiller.Fill(scenario, [.. blocks], new Budget(limit, cancellation)) with { Notes = reading.Notes };
    }

    /// <summary>
    /// Reads the <c>estimates.json</c> that <see cref="Run(Scenario)"/> wrote, for <see cref="PlanOptions.Estimates"/>.
    /// </summary>
    /// <exception cref="InputException">The file cannot be used.</exception>
    public static Estimates LoadEstimates(string path)
    {
        Staging.Recover(path);
        return EstimatesFile.Read(path);
    }

    /// <summary>The files that <see cref="LoadPlan(Scenario, string)"/> reads.</summary>
    internal static string[] FilesOfPlan(string path) =>
        PlanFiles.IsPlan(path) ? PlanFiles.Paths(path) : [InputFile.SplitPart(path).Path];
}

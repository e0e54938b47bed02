using SimOpt.Files;

namespace SimOpt;

public static partial class Study
{
    /// <summary>Reads a plan for a scenario.</summary>
    /// <param name="scenario">The scenario whose trips it runs.</param>
    /// <param name="path">A folder with <c>plan.csv</c> and <c>design.json</c>.</param>
    /// <exception cref="InputException">The files cannot be used.</exception>
    public static Plan LoadPlan(Scenario scenario, string path)
    {
        Validate(scenario);
        return PlanFiles.Read(path);
    }

    /// <summary>Reads the <c>estimates.json</c> that <see cref="Run(Scenario)"/> wrote, for <see cref="PlanOptions.Estimates"/>.</summary>
    /// <exception cref="InputException">The file cannot be used.</exception>
    public static Estimates LoadEstimates(string path) => EstimatesFile.Read(path);

    /// <summary>The files that <see cref="LoadPlan"/> reads.</summary>
    internal static string[] FilesOfPlan(string path) => PlanFiles.IsPlan(path) ? PlanFiles.Paths(path) : [path];
}

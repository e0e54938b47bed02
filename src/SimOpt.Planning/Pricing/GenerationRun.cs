using SimOpt.Planning.Common;
using SimOpt.Planning.Master;

namespace SimOpt.Planning.Pricing;

/// <summary>
/// What the phases of one solve of <see cref="ColumnGeneration"/> share: its pricing, and its results so far.
/// </summary>
internal sealed class GenerationRun(
    MasterProblem master,
    PricingRound pricing,
    Effort effort,
    double cutoff,
    Budget budget,
    int threads
)
{
    private static readonly ColumnGenerationSettings Settings = ColumnGenerationSettings.Default;

    public MasterProblem Master => master;

    public PricingRound Pricing => pricing;

    public Effort Effort => effort;

    public Budget Budget => budget;

    /// <summary>The best bound so far.</summary>
    public double Bound { get; private set; } = double.NegativeInfinity;

    /// <summary>The duals that prove <see cref="Bound"/>; null while there is none.</summary>
    public double[]? BestDuals { get; private set; }

    public MasterSolution? Solution { get; set; }

    public bool Converged { get; set; }

    public bool IsOver => Bound >= cutoff || budget.IsSpent;

    /// <summary>As much of some blur as the problem allows. Small ones are always priced exactly.</summary>
    public double AllowedBlur(double wanted) =>
        master.Instance.IsSmall ? 0 : Math.Min(Settings.MostBlur * master.Instance.TripScale, wanted);

    /// <summary>
    /// Gives a solver the columns that some duals call for, and raises the bound if the pricing was exact. The result
    /// holds the columns that were new to the solver.
    /// </summary>
    public PricingResult Price(IMasterSolver solver, double[] duals, int classes, double blur)
    {
        var wanted = Settings.FewColumns + pricing.Seats.Count / Settings.SeatsPerColumn;
        var result = pricing.Run(master, duals, new PricingEffort(classes, wanted, blur, threads), budget);
        if (result.IsExact)
            RaiseBound(duals, result.ReducedCost);

        var added = new List<Column>();
        foreach (var column in result.Columns)
        {
            if (solver.Add(column))
                added.Add(column);
        }

        return result with
        {
            Columns = added,
        };
    }

    /// <summary>All of a solver's columns, each with its share in the last answer.</summary>
    public List<(Column Column, double Share)> Shares(IMasterSolver solver)
    {
        var shares = Solution?.Columns.ToDictionary(used => used.Column, used => used.Share) ?? [];
        return [.. solver.Columns.Select(column => (column, shares.GetValueOrDefault(column)))];
    }

    private void RaiseBound(double[] duals, double leastReducedCost)
    {
        var bound = LagrangianBound.Of(master, duals, leastReducedCost);
        if (bound > Bound)
        {
            Bound = bound;
            BestDuals = duals;
        }
    }
}

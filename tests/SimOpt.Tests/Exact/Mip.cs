using Google.OrTools.LinearSolver;

namespace SimOpt.Tests.Exact;

/// <summary>A mixed-integer program to minimize. No variable is negative, and each is made with its cost.</summary>
internal sealed class Mip : IDisposable
{
    /// <summary>The search ends when its solution is proven to lie within this share of the optimum.</summary>
    private const double RelativeGap = 1e-4;

    /// <summary>
    /// A limit on nodes, not on time, gives a seed the same solution however busy the machine is. The rest turns off
    /// work that does not pay on so small a model.
    /// </summary>
    private const string Settings = """
        limits/totalnodes = 300
        misc/catchctrlc = FALSE
        presolving/maxrestarts = 0
        propagating/probing/maxprerounds = 0
        separating/maxroundsroot = 5
        separating/maxrounds = 0
        branching/pscost/priority = 100000
        """;

    private readonly Solver solver = Solver.CreateSolver("SCIP");

    public double Objective => solver.Objective().Value();

    public static LinearExpr Sum(IEnumerable<LinearExpr> terms) => terms.ToArray().Sum();

    public static LinearExpr Sum(IEnumerable<Variable> terms) => terms.ToArray().Sum();

    public static bool IsChosen(Variable choice) => choice.SolutionValue() > 0.5;

    public Variable Choice(double cost = 0) => Count(0, 1, cost);

    public Variable Count(double least, double most, double cost) => Priced(solver.MakeIntVar(least, most, ""), cost);

    public Variable Amount(double most = double.PositiveInfinity, double cost = 0) =>
        Priced(solver.MakeNumVar(0, most, ""), cost);

    public void Require(LinearConstraint constraint) => solver.Add(constraint);

    public Solver.ResultStatus Solve()
    {
        if (!solver.SetSolverSpecificParametersAsString(Settings))
            throw new InvalidOperationException("The solver refuses its settings.");
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, RelativeGap);
        return solver.Solve(parameters);
    }

    public void Dispose() => solver.Dispose();

    private Variable Priced(Variable variable, double cost)
    {
        solver.Objective().SetCoefficient(variable, cost);
        return variable;
    }
}

namespace SimOpt.Planning.Master;

/// <summary>A fractional answer to a master problem.</summary>
/// <param name="Value">Its cost, with what was settled and with the penalty for the rows that it misses.</param>
/// <param name="Missed">By how much it misses the rows, summed.</param>
/// <param name="Duals">The rows' prices.</param>
/// <param name="Columns">The columns in use.</param>
/// <param name="SideVariables">The values of the problem's side variables.</param>
internal sealed record MasterSolution(
    double Value,
    double Missed,
    double[] Duals,
    List<(Column Column, double Share)> Columns,
    double[] SideVariables
)
{
    public double Vehicles => Columns.Sum(used => used.Share);
}

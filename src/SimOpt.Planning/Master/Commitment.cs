using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Master;

/// <summary>What the vehicles already in a plan add up to.</summary>
/// <param name="Used">Their sum in each row.</param>
/// <param name="Fleets">The fleet that they have given each trip, if any.</param>
/// <param name="Cost">Their cost.</param>
internal sealed record Commitment(double[] Used, Fleet?[] Fleets, double Cost)
{
    public double Vehicles => Used[Instance.VehiclesRow];

    public static Commitment None(Instance instance) =>
        new(new double[instance.Rows], new Fleet?[instance.Trips.Length], Cost: 0);
}

using SimOpt.Planning.Baselines.Rosters;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Baselines.Genetic;

/// <summary>
/// Where a timetable's seats lie on a chromosome. A trip has a gene for each unit of the largest platoon that it may
/// need.
/// </summary>
internal sealed class Genome
{
    /// <summary>How often a new charge is at the site nearest to the trip's end, and not at any.</summary>
    private const double NearestShare = 0.8;

    private readonly int[] ends;

    public Genome(Timetable timetable, IReadOnlyList<Lazy<Layout>> layouts)
    {
        (Timetable, Layouts) = (timetable, layouts);
        var (types, genes) = (timetable.Scenario.VehicleTypes, new List<int>());
        FirstGenes = new int[timetable.Trips.Length + 1];
        foreach (var trip in timetable.Trips)
        {
            genes.AddRange(
                Enumerable.Repeat(
                    trip.To,
                    types.Max(type => Math.Min(type.UnitsFor(trip.Trip.Passengers), type.LargestPlatoon))
                )
            );
            FirstGenes[trip.Index + 1] = genes.Count;
        }

        ends = [.. genes];
    }

    public Timetable Timetable { get; }

    /// <summary>By design.</summary>
    public IReadOnlyList<Lazy<Layout>> Layouts { get; }

    /// <summary>Each trip's first gene, and after them the number of genes.</summary>
    public int[] FirstGenes { get; }

    public int Length => ends.Length;

    public short DrawSite(Random random, int gene)
    {
        var layout = Layouts[0].Value;
        return (short)(
            layout.Chargeable.Length == 0 || random.NextDouble() < NearestShare
                ? layout.NearestCharger[ends[gene]]
                : layout.Chargeable[random.Next(layout.Chargeable.Length)]
        );
    }

    /// <summary>
    /// Random charges, at a rate of the individual's own. The buses are left for the decoder to draw.
    /// </summary>
    public Chromosome Draw(Random random, int design)
    {
        var (drawn, rate) = (Chromosome.Blank(Length), random.NextDouble());
        Array.Fill(drawn.Buses, Chromosome.None);
        for (var gene = 0; gene < Length; gene++)
            drawn.Sites[gene] = random.NextDouble() < rate ? DrawSite(random, gene) : Chromosome.None;
        drawn.Design = design;
        return drawn;
    }
}

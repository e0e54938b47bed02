using SimOpt.Planning.Baselines.Rosters;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Baselines.Genetic;

/// <summary>
/// Where a timetable's seats lie on a chromosome. A trip has a gene for each unit of the largest platoon that it may
/// need.
/// </summary>
internal sealed class Genome
{
    /// <summary>For each gene, the place where its trip ends.</summary>
    private readonly int[] destinations;

    public Genome(Timetable timetable, IReadOnlyList<Lazy<Layout>> layouts)
    {
        Timetable = timetable;
        Layouts = layouts;
        FirstGenes = new int[timetable.Trips.Length + 1];
        var types = timetable.Scenario.VehicleTypes;
        var genes = new List<int>();
        foreach (var trip in timetable.Trips)
        {
            var mostUnits = types.Max(type => Math.Min(type.UnitsFor(trip.Trip.Passengers), type.LargestPlatoon));
            genes.AddRange(Enumerable.Repeat(trip.To, mostUnits));
            FirstGenes[trip.Index + 1] = genes.Count;
        }

        destinations = [.. genes];
    }

    public Timetable Timetable { get; }

    /// <summary>By design.</summary>
    public IReadOnlyList<Lazy<Layout>> Layouts { get; }

    /// <summary>Each trip's first gene, and after them the number of genes.</summary>
    public int[] FirstGenes { get; }

    public int Length => destinations.Length;

    /// <summary>A site for a charge after a gene's trip; <see cref="Chromosome.None"/> if there is none.</summary>
    public short DrawSite(Random random, int gene)
    {
        var layout = Layouts[0].Value;
        if (layout.Chargeable.Length == 0)
            return Chromosome.None;
        if (random.NextDouble() < GeneticSettings.Default.NearestSiteShare)
            return (short)layout.NearestCharger[destinations[gene]];
        return (short)layout.Chargeable[random.Next(layout.Chargeable.Length)];
    }

    /// <summary>
    /// Random charges, at a rate of the individual's own. The buses are left for the decoder to draw.
    /// </summary>
    public Chromosome Draw(Random random, int design)
    {
        var drawn = Chromosome.Blank(Length);
        var rate = random.NextDouble();
        Array.Fill(drawn.Buses, Chromosome.None);
        for (var gene = 0; gene < Length; gene++)
            drawn.Sites[gene] = random.NextDouble() < rate ? DrawSite(random, gene) : Chromosome.None;
        drawn.Design = design;
        return drawn;
    }
}

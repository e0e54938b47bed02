namespace SimOpt.Planning.Baselines.Genetic;

/// <summary>
/// Li 2020, Figure 3: for each seat in order of departure, the bus that takes it and the site at which it charges
/// afterwards.
/// </summary>
/// <param name="buses">The buses' numbers; <see cref="None"/> leaves the choice to the decoder.</param>
/// <param name="sites">The sites' places, or <see cref="None"/> for no charge.</param>
internal sealed class Chromosome(int[] buses, short[] sites)
{
    public const short None = -1;

    /// <summary>A mutation pairs a seat with one at most this many later.</summary>
    private const int Neighbours = 40;

    public int[] Buses => buses;

    public short[] Sites => sites;

    /// <summary>
    /// The number of its design. The paper's is fixed, so this gene is only for scenarios that leave it open.
    /// </summary>
    public int Design { get; set; }

    /// <summary>All of its buses' numbers are below this.</summary>
    public int Fleet { get; set; }

    /// <summary>The objective, with a penalty for each fault; not a number until it is decoded.</summary>
    public double Cost { get; set; } = double.NaN;

    public int Faults { get; set; }

    public static Chromosome Blank(int genes) => new(new int[genes], new short[genes]);

    public void CopyFrom(Chromosome other)
    {
        other.Buses.CopyTo(buses, 0);
        other.Sites.CopyTo(sites, 0);
        (Design, Fleet, Cost, Faults) = (other.Design, other.Fleet, other.Cost, other.Faults);
    }

    /// <summary>
    /// One-point crossover: takes the other's genes from a cut on. A bus whose last trip before the cut is the same in
    /// both goes straight on. The other's remaining duties get new numbers, and the decoder gives them to buses that
    /// can take them.
    /// </summary>
    public void Cross(Chromosome other, int cut)
    {
        var (renamed, seen) = (new int[other.Fleet], new bool[Fleet]);
        Array.Fill(renamed, None);
        for (var gene = cut - 1; gene >= 0; gene--)
        {
            var (own, theirs) = (buses[gene], other.Buses[gene]);
            if (theirs != None && renamed[theirs] == None)
                renamed[theirs] = own == None || seen[own] ? Fleet + theirs : own;
            if (own != None)
                seen[own] = true;
        }

        for (var gene = cut; gene < buses.Length; gene++)
            buses[gene] = other.Buses[gene] is not None and var theirs
                ? (renamed[theirs] == None ? Fleet + theirs : renamed[theirs])
                : None;
        other.Sites.AsSpan(cut).CopyTo(sites.AsSpan(cut));
        (Fleet, Cost) = (Fleet + other.Fleet, double.NaN);
    }

    /// <summary>
    /// One of: a charge is added or dropped; a trip changes bus; two buses swap the rest of their days; the design
    /// changes.
    /// </summary>
    public void Mutate(Random random, Genome genome)
    {
        var gene = random.Next(buses.Length);
        var near = Math.Min(buses.Length - 1, gene + 1 + random.Next(Neighbours));
        var (one, other) = (buses[gene], buses[near]);
        Cost = double.NaN;
        switch (random.Next(genome.Layouts.Count > 1 ? 4 : 3))
        {
            case 0:
                sites[gene] = sites[gene] == None ? genome.DrawSite(random, gene) : None;
                break;
            case 1:
                buses[gene] = other;
                break;
            case 2:
                for (var later = gene; later < buses.Length; later++)
                    buses[later] =
                        buses[later] == one ? other
                        : buses[later] == other ? one
                        : buses[later];
                break;
            default:
                Design = random.Next(genome.Layouts.Count);
                break;
        }
    }
}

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

    /// <summary>The kinds of mutation. The last needs a scenario with several designs.</summary>
    private enum Mutation
    {
        ToggleCharge,
        ChangeBus,
        SwapRestOfDuties,
        ChangeDesign,
    }

    public int[] Buses => buses;

    public short[] Sites => sites;

    /// <summary>
    /// The number of its design. The paper's is fixed, so this gene is only for scenarios that leave it open.
    /// </summary>
    public int Design { get; set; }

    /// <summary>All of its buses' numbers are below this.</summary>
    public int BusCount { get; set; }

    /// <summary>The objective, with a penalty for each fault; not a number until it is decoded.</summary>
    public double Cost { get; set; } = double.NaN;

    public int Faults { get; set; }

    public bool IsDecoded => !double.IsNaN(Cost);

    public static Chromosome Blank(int genes) => new(new int[genes], new short[genes]);

    public void CopyFrom(Chromosome other)
    {
        other.Buses.CopyTo(buses, 0);
        other.Sites.CopyTo(sites, 0);
        Design = other.Design;
        BusCount = other.BusCount;
        Cost = other.Cost;
        Faults = other.Faults;
    }

    /// <summary>
    /// One-point crossover: takes the other's genes from a cut on. A bus whose last trip before the cut is the same in
    /// both goes straight on. The other's remaining duties get new numbers, and the decoder gives them to buses that
    /// can take them.
    /// </summary>
    public void Cross(Chromosome other, int cut)
    {
        var numbers = NumbersForBusesOf(other, cut);
        for (var gene = cut; gene < buses.Length; gene++)
        {
            var theirs = other.Buses[gene];
            buses[gene] = theirs == None ? None : numbers[theirs];
        }

        other.Sites.AsSpan(cut).CopyTo(sites.AsSpan(cut));
        BusCount += other.BusCount;
        Cost = double.NaN;
    }

    /// <summary>Makes one random change.</summary>
    public void Mutate(Random random, Genome genome)
    {
        var gene = random.Next(buses.Length);
        var neighbour = Math.Min(buses.Length - 1, gene + 1 + random.Next(GeneticSettings.Default.MutationReach));
        var lastKind = genome.Layouts.Count > 1 ? Mutation.ChangeDesign : Mutation.SwapRestOfDuties;
        switch ((Mutation)random.Next((int)lastKind + 1))
        {
            case Mutation.ToggleCharge:
                sites[gene] = sites[gene] == None ? genome.DrawSite(random, gene) : None;
                break;
            case Mutation.ChangeBus:
                buses[gene] = buses[neighbour];
                break;
            case Mutation.SwapRestOfDuties:
                SwapFrom(gene, buses[gene], buses[neighbour]);
                break;
            case Mutation.ChangeDesign:
                Design = random.Next(genome.Layouts.Count);
                break;
        }

        Cost = double.NaN;
    }

    /// <summary>The number that each of another's buses gets here after a cut.</summary>
    private int[] NumbersForBusesOf(Chromosome other, int cut)
    {
        var numbers = Enumerable.Range(BusCount, other.BusCount).ToArray();

        // Going back from the cut, a bus is first met on its last trip.
        var ownIsMet = new bool[BusCount];
        var theirsIsMet = new bool[other.BusCount];
        for (var gene = cut - 1; gene >= 0; gene--)
        {
            var own = buses[gene];
            var theirs = other.Buses[gene];
            var isLastOfOwn = own != None && !ownIsMet[own];
            var isLastOfTheirs = theirs != None && !theirsIsMet[theirs];
            if (isLastOfOwn)
                ownIsMet[own] = true;
            if (isLastOfTheirs)
                theirsIsMet[theirs] = true;
            if (isLastOfOwn && isLastOfTheirs)
                numbers[theirs] = own;
        }

        return numbers;
    }

    private void SwapFrom(int firstGene, int one, int other)
    {
        foreach (ref var bus in buses.AsSpan(firstGene))
        {
            if (bus == one)
                bus = other;
            else if (bus == other)
                bus = one;
        }
    }
}

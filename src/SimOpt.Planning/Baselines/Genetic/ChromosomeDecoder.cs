using SimOpt.Planning.Baselines.Rosters;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Baselines.Genetic;

/// <summary>
/// Prices a chromosome and keeps it feasible. Where a bus cannot take its next trip, the rest of its duty passes to a
/// bus that has finished, or else to a new one. The chromosome is rewritten with the buses that it got. Not
/// thread-safe.
/// </summary>
internal sealed class ChromosomeDecoder(Genome genome)
{
    private const int None = Chromosome.None;

    private readonly Roster roster = new();

    /// <summary>
    /// By the chromosome's bus numbers, which a crossover can double: the roster's vehicle that is on that duty.
    /// </summary>
    private readonly RosterVehicle?[] vehicleOnDuty = new RosterVehicle?[2 * genome.Length];

    /// <summary>By the chromosome's bus numbers: the duty's last gene.</summary>
    private readonly int[] lastGenes = new int[2 * genome.Length];

    /// <summary>By the roster's vehicles: the last gene of the duty that each is on.</summary>
    private readonly int[] busyUntil = new int[genome.Length];

    /// <summary>
    /// Prices a chromosome. A trip that needs a bus gets a random one if <paramref name="random"/> is given, and else
    /// the cheapest.
    /// </summary>
    public void Decode(Chromosome chromosome, Random? random = null) => Decode(chromosome, random, recording: false);

    /// <summary>The duties of a chromosome that has been decoded.</summary>
    public Schedule ScheduleOf(Chromosome chromosome)
    {
        Decode(chromosome, random: null, recording: true);
        return roster.ToSchedule();
    }

    private void Decode(Chromosome chromosome, Random? random, bool recording)
    {
        roster.Reset(genome.Layouts[chromosome.Design].Value, chargersEach: null, recording);
        Array.Clear(vehicleOnDuty, 0, chromosome.BusCount);
        var buses = chromosome.Buses;
        for (var gene = 0; gene < buses.Length; gene++)
        {
            if (buses[gene] != None)
                lastGenes[buses[gene]] = gene;
        }

        // A decoded chromosome names each vehicle's whole duty, so none of them is free to take over another.
        foreach (var trip in genome.Timetable.Trips)
            Staff(trip, chromosome, random, mayTakeOver: !recording);

        chromosome.Cost = roster.Close();
        chromosome.BusCount = roster.Count;
        chromosome.Faults = roster.Faults;
    }

    /// <summary>Fills a trip's platoon, whose first unit decides how many of the trip's genes are used.</summary>
    private void Staff(TimedTrip trip, Chromosome chromosome, Random? random, bool mayTakeOver)
    {
        var firstGene = genome.FirstGenes[trip.Index];
        Fleet? platoon = null;
        var units = 1;
        for (var gene = firstGene; gene < genome.FirstGenes[trip.Index + 1]; gene++)
        {
            var bus = chromosome.Buses[gene];
            chromosome.Buses[gene] = None;
            var vacancy = new Vacancy(trip, gene - firstGene, platoon);
            if (vacancy.Position >= units)
                continue;

            var vehicle = KeepOn(bus, vacancy);
            if (vehicle is null && mayTakeOver)
                vehicle = TakeOver(gene, vacancy, random);
            vehicle ??= roster.Open(vacancy);
            if (vehicle is null)
            {
                roster.Faults++;
                continue;
            }

            platoon = vehicle.Fleet;
            units = roster.PlatoonSize(trip, platoon);
            chromosome.Buses[gene] = vehicle.Number;
            vehicle.PreferredSite = chromosome.Sites[gene];
            busyUntil[vehicle.Number] = bus == None ? gene : lastGenes[bus];
            if (bus != None)
                vehicleOnDuty[bus] = vehicle;
        }
    }

    /// <summary>Seats the vehicle that is on a bus's duty, or else takes it off that duty.</summary>
    private RosterVehicle? KeepOn(int bus, in Vacancy vacancy)
    {
        if (bus == None || vehicleOnDuty[bus] is not { } vehicle)
            return null;
        if (roster.TryTake(vehicle, vacancy, mayAddCharge: true))
            return vehicle;

        vehicleOnDuty[bus] = null;
        busyUntil[vehicle.Number] = None;
        return null;
    }

    /// <summary>
    /// Seats a vehicle that has finished its duty: the first from a random one on, or else the cheapest.
    /// </summary>
    private RosterVehicle? TakeOver(int gene, in Vacancy vacancy, Random? random)
    {
        var count = roster.Count;
        var first = random?.Next(count) ?? 0;
        RosterVehicle? chosen = null;
        var cheapest = default(Placement);
        for (var turn = first; turn < first + count; turn++)
        {
            var number = turn < count ? turn : turn - count;
            if (busyUntil[number] >= gene)
                continue;

            // Only a vehicle whose drive alone costs less than the best so far is worth working out.
            var vehicle = roster[number];
            if (
                chosen is not null
                && vehicle.Tables.Straight(vehicle.Last.To, vacancy.Trip.From) is { } way
                && way.Cost >= cheapest.Cost
            )
                continue;
            if (!roster.CanTake(vehicle, vacancy, mayAddCharge: true, out var placement))
                continue;

            // A charge's electricity would be bought sooner or later, so it does not count against the bus.
            if (chosen is null || placement.Cost < cheapest.Cost)
            {
                chosen = vehicle;
                cheapest = placement;
            }

            if (random is not null)
                break;
        }

        if (chosen is not null)
            roster.Take(chosen, cheapest);
        return chosen;
    }
}

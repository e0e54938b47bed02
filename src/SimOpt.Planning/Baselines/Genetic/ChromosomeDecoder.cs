using SimOpt.Planning.Baselines.Rosters;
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

    /// <summary>
    /// By the chromosome's bus numbers: the roster's vehicle that is on that duty, and the duty's last gene.
    /// </summary>
    private readonly RosterVehicle?[] drivers = new RosterVehicle?[2 * genome.Length];
    private readonly int[] lastGenes = new int[2 * genome.Length];

    /// <summary>By the roster's vehicles: the last gene of the duty that each is on.</summary>
    private readonly int[] busyUntil = new int[genome.Length];

    public Roster Roster { get; } = new();

    /// <summary>
    /// Prices a chromosome. A trip that needs a bus gets a random one if <paramref name="random"/> is given, and else
    /// the cheapest.
    /// </summary>
    public void Decode(Chromosome chromosome, Random? random = null) => Decode(chromosome, random, recording: false);

    /// <summary>Leaves the rows of a chromosome that has been decoded in <see cref="Roster"/>.</summary>
    public void Record(Chromosome chromosome) => Decode(chromosome, null, recording: true);

    private void Decode(Chromosome chromosome, Random? random, bool recording)
    {
        var (layout, buses) = (genome.Layouts[chromosome.Design].Value, chromosome.Buses);
        Roster.Reset(layout, null, recording);
        Array.Clear(drivers, 0, chromosome.Fleet);
        for (var gene = 0; gene < buses.Length; gene++)
        {
            if (buses[gene] != None)
                lastGenes[buses[gene]] = gene;
        }

        foreach (var trip in genome.Timetable.Trips)
        {
            var (first, end, units) = (genome.FirstGenes[trip.Index], genome.FirstGenes[trip.Index + 1], 1);
            Fleet? platoon = null;
            for (var gene = first; gene < end; gene++)
            {
                var (bus, position) = (buses[gene], gene - first);
                var vehicle =
                    position >= units
                        ? null
                        : KeepOn(bus, trip, position, platoon)
                            ?? (recording ? null : TakeOver(gene, trip, position, platoon, random))
                            ?? Roster.Open(trip, position, platoon);
                buses[gene] = vehicle?.Number ?? None;
                if (vehicle is null)
                {
                    Roster.Faults += position < units ? 1 : 0;
                    continue;
                }

                (platoon, units, vehicle.PreferredSite) = (
                    vehicle.Fleet,
                    layout.Platoon(trip, vehicle.Fleet)!.Length,
                    chromosome.Sites[gene]
                );
                busyUntil[vehicle.Number] = bus == None ? gene : lastGenes[bus];
                if (bus != None)
                    drivers[bus] = vehicle;
            }
        }

        chromosome.Cost = Roster.Close();
        (chromosome.Fleet, chromosome.Faults) = (Roster.Count, Roster.Faults);
    }

    private RosterVehicle? KeepOn(int bus, TimedTrip trip, int position, Fleet? platoon)
    {
        if (bus == None || drivers[bus] is not { } vehicle)
            return null;
        if (
            Roster.SeatOf(vehicle, trip, position, platoon) is { } seat
            && Roster.Moves.Try(vehicle, seat, mayAddCharge: true, out var move)
        )
        {
            Roster.Take(vehicle, move);
            return vehicle;
        }

        (drivers[bus], busyUntil[vehicle.Number]) = (null, None);
        return null;
    }

    private RosterVehicle? TakeOver(int gene, TimedTrip trip, int position, Fleet? platoon, Random? random)
    {
        var (count, moves) = (Roster.Count, Roster.Moves);
        (RosterVehicle? Vehicle, Move Move, double Cost) best = (null, default, double.PositiveInfinity);
        for (
            int tried = 0, number = random?.Next(count) ?? 0;
            tried < count;
            tried++, number = number + 1 == count ? 0 : number + 1
        )
        {
            if (busyUntil[number] >= gene || Roster[number] is var vehicle && vehicle.Ready > trip.Departure)
                continue;
            if (
                Roster.SeatOf(vehicle, trip, position, platoon) is not { } seat
                || !moves.Try(vehicle, seat, mayAddCharge: true, out var move)
            )
                continue;

            // A charge's electricity would be bought sooner or later, so it does not count against the bus.
            if (move.Cost - move.Plugging.Cost < best.Cost)
                best = (vehicle, move, move.Cost - move.Plugging.Cost);
            if (random is not null)
                break;
        }

        if (best.Vehicle is not null)
            Roster.Take(best.Vehicle, best.Move);
        return best.Vehicle;
    }
}

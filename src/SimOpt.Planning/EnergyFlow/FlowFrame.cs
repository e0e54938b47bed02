using SimOpt.Planning.Bounds;
using SimOpt.Planning.Common;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.EnergyFlow;

/// <summary>An <see cref="EnergyNetwork"/> for a timetable, with the rows that all its fleets share.</summary>
internal sealed class FlowFrame
{
    private readonly Quantity?[] vehiclesOfType;
    private readonly Quantity?[] vehiclesAtDepot;

    private FlowFrame(Timetable timetable, Resolution resolution, int fewestVehicles)
    {
        Timetable = timetable;
        Resolution = resolution;
        Service = ServiceOf(timetable);
        Network = new EnergyNetwork { LongestDuty = timetable.Repeats ? Timetable.Day : Service.To - Service.From };
        TripRows = Array.ConvertAll(timetable.Trips, _ => Network.AddRow(RowKind.IsOne));

        var scenario = timetable.Scenario;
        Quantity? CountOfType(VehicleType type) =>
            scenario.VehicleTypes.Count > 1 ? Network.AddCount(0, type.MaxCount) : null;
        Quantity? CountAtDepot(Site site) => site.MaxVehicles is { } most ? Network.AddCount(0, most) : null;
        Network.AddCount(fewestVehicles, Platoons.MostVehicles(scenario));
        vehiclesOfType = [.. scenario.VehicleTypes.Select(CountOfType)];
        vehiclesAtDepot = [.. scenario.Sites.Select(CountAtDepot)];

        var allChargers = Network.AddCount(0, max: null);
        Sites =
        [
            .. ChargingPlaces(timetable)
                .Select(place => new SiteRows(Network, timetable, place, resolution.DayStep, allChargers)),
        ];
    }

    public Timetable Timetable { get; }

    public Resolution Resolution { get; }

    public EnergyNetwork Network { get; }

    /// <summary>A stretch that holds the end of every trip and the start of every trip that could follow one.</summary>
    public (int From, int To) Service { get; }

    /// <summary>For each trip, the row that has it run once.</summary>
    public int[] TripRows { get; }

    public SiteRows[] Sites { get; }

    /// <summary>Builds the whole network; null if the budget runs out first.</summary>
    public static FlowFrame? Build(Timetable timetable, Resolution resolution, int fewestVehicles, Budget budget)
    {
        var frame = new FlowFrame(timetable, resolution, fewestVehicles);
        try
        {
            foreach (var fleet in FleetRange.All(timetable, resolution.BatteryRanges, budget))
                new FleetLayer(frame, fleet).Connect(budget);
            return frame;
        }
        catch (OperationCanceledException) when (budget.IsSpent)
        {
            return null;
        }
    }

    public static (int From, int To) ServiceOf(Timetable timetable)
    {
        var firstArrival = timetable.Trips.Min(trip => trip.Arrival);
        return (firstArrival, Math.Max(firstArrival, timetable.Trips[^1].Departure));
    }

    public static IEnumerable<int> ChargingPlaces(Timetable timetable) =>
        timetable
            .Scenario.Sites.Index()
            .Where(site => site.Item is { Chargers.Max: > 0, PowerKw: > 0, GridLimitKw: not 0 })
            .Select(site => site.Index);

    /// <summary>The rows that count a vehicle of a fleet that is based at a depot.</summary>
    public (int Row, double Amount)[] CountsOf(FleetRange fleet, int depot)
    {
        Quantity?[] counts = [Network.Vehicles, vehiclesOfType[fleet.Largest.Number], vehiclesAtDepot[depot]];
        return [.. counts.OfType<Quantity>().Select(count => (count.Rows[0], 1.0))];
    }
}

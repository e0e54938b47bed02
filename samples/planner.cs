#:project ../src/SimOpt
// A planner of your own, which Run drives with its estimates until the plan holds on random days.
using SimOpt;

// Gives each trip the bus that has been free for longest, and keeps the recovery time that Run asks for.
static Plan FirstInFirstOut(Scenario scenario, PlanOptions options)
{
    var recovery = (options.Estimates ?? new()).Trips.ToLookup(trip => trip.TripId, trip => trip.RecoveryMinutes);
    var freeFrom = new PriorityQueue<int, double>();
    var rows = new List<string> { "vehicle,trip_id" };
    foreach (var trip in scenario.Trips.OrderBy(trip => trip.Departure))
    {
        var isFree = freeFrom.TryPeek(out _, out var minutes) && minutes <= trip.Departure.Minutes;
        var bus = isFree ? freeFrom.Dequeue() : freeFrom.Count + 1;
        freeFrom.Enqueue(bus, trip.Arrival.Minutes + recovery[trip.Id].Sum());
        rows.Add($"{bus},{trip.Id}");
    }

    var blocks = Path.Combine(Directory.CreateDirectory("results").FullName, "first-in-first-out.csv");
    File.WriteAllLines(blocks, rows);
    return Study.LoadPlan(scenario, blocks); // adds the deadheads and the charging
}

var route = Study.LoadExample("shared-chargers", "vehicle_types.bus.battery_kwh=300", "sites.hailong-lake.cars=null");
var result = Study.Run(route, new RunOptions { Planner = FirstInFirstOut });

Console.WriteLine(result);
Console.WriteLine($"Holds: {result.Succeeded}. Bound claimed: {result.LowerBound is not null}");

using System.Globalization;
using YamlDotNet.RepresentationModel;

namespace SimOpt.Files;

/// <summary>
/// Writes a timetable's scenario as it stands in memory, with every setting applied, as <c>scenario.yaml</c> and plain
/// CSV tables. A study that changes a scenario before it plans can so show what each plan was made for.
/// </summary>
internal static class ScenarioWriter
{
    private const string TripsName = "trips.csv";
    private const string DeadheadsName = "deadheads.csv";

    /// <summary>The columns of trips that are written only if some trip has a value for them.</summary>
    private static readonly (string Name, Func<Trip, object?> Cell)[] OptionalColumns =
    [
        ("line", trip => trip.Line),
        ("passengers", trip => trip.Passengers > 0 ? trip.Passengers : null),
        ("vehicle_type", trip => trip.VehicleType),
        ("run_time_factor", trip => trip.RunTimeFactor != 1 ? trip.RunTimeFactor : null),
        ("energy_factor", trip => trip.EnergyFactor != 1 ? trip.EnergyFactor : null),
        ("next_trip_id", trip => trip.NextTripId),
        ("through_passengers", trip => trip.ThroughPassengers > 0 ? trip.ThroughPassengers : null),
    ];

    /// <param name="scenario">The scenario, which is no corridor.</param>
    /// <param name="output">The output that gets the files.</param>
    /// <param name="subfolder">Their folder within it, such as <c>weekday</c>.</param>
    public static void Add(Scenario scenario, OutputFolder output, string subfolder)
    {
        string PathOf(string name) => $"{subfolder}/{name}";

        var amountTables = 0;
        string AddAmounts(IReadOnlyList<double> kwh)
        {
            var name = Invariant($"amounts-{++amountTables}.csv");
            output.AddTable(PathOf(name), ["kwh"], kwh.Select(amount => new object?[] { amount }));
            return name;
        }

        var root = new YamlMappingNode { { "format", Invariant($"{FileFormat.Current}") }, { "trips", TripsName } };
        AddTrips(scenario.Trips, output, PathOf(TripsName));
        if (scenario.Deadheads.Count > 0)
        {
            root.Add("deadheads", DeadheadsName);
            output.AddTable(
                PathOf(DeadheadsName),
                ["from", "to", "minutes", "distance_km"],
                scenario.Deadheads.Select(row => new object?[] { row.From, row.To, row.Minutes, row.DistanceKm })
            );
        }

        foreach (var (key, value) in new YamlValues(AddAmounts).Keys(scenario with { Trips = [], Deadheads = [] }))
            root.Add(key, value);
        using var text = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        new YamlStream(new YamlDocument(root)).Save(text, assignAnchors: false);
        output.Add(PathOf(ScenarioReader.FileName), text.ToString());
    }

    private static void AddTrips(IReadOnlyList<Trip> trips, OutputFolder output, string name)
    {
        (string Name, Func<Trip, object?> Cell)[] columns =
        [
            ("trip_id", trip => trip.Id),
            ("from", trip => trip.From),
            ("to", trip => trip.To),
            ("departure", trip => trip.Departure),
            ("arrival", trip => trip.Arrival),
            ("distance_km", trip => trip.DistanceKm),
            .. OptionalColumns.Where(column => trips.Any(trip => column.Cell(trip) is not null)),
        ];
        output.AddTable(
            name,
            columns.Select(column => column.Name),
            trips.Select(trip => columns.Select(column => column.Cell(trip)))
        );
    }
}

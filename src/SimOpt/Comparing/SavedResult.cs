using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using SimOpt.Files;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>Reads what a comparison needs from a result's summary, whether that is saved or in memory.</summary>
internal static class SavedResult
{
    private const string Remedy = "Name a folder that run, plan, check or simulate wrote.";

    private static readonly Column TripId = new("trip_id");
    private static readonly Column Departure = new("departure");
    private static readonly Column Energy = new("planned_energy_kwh");
    private static readonly Column SeatUse = new("seat_use");

    public static ResultDigest Digest(Result result) =>
        Digest(result.Summary(), result.Title) with
        {
            Trips = [.. result.View().Trips.Select(TripUse.Of)],
        };

    /// <summary>Reads a result's folder, or its <c>summary.json</c>.</summary>
    public static ResultDigest Read(string path, Reading reading)
    {
        Staging.Recover(path);
        var file = File.Exists(path) ? path : Path.Combine(path, StudyResult.SummaryName);
        if (!File.Exists(file))
            throw new InputException(
                path,
                null,
                Directory.Exists(path) ? "The folder holds no summary.json." : "There is no such folder.",
                Remedy
            );

        var folder = Path.GetDirectoryName(Path.GetFullPath(file))!;
        try
        {
            var summary = JsonNode.Parse(reading.Text(file, Limits.TableBytes))?.AsObject()
                ?? throw new JsonException();
            FileFormat.Require(summary["format"]?.ToString() ?? "", file, null);
            return Digest(summary, Path.GetFileName(folder)) with
            {
                Trips = ReadTrips(Path.Combine(folder, ResultTables.TripsName), reading),
            };
        }
        catch (Exception error)
            when (error is JsonException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw new InputException(
                file,
                (int?)(error as JsonException)?.LineNumber + 1,
                "This is not the summary of a plan.",
                Remedy
            );
        }
    }

    private static ResultDigest Digest(JsonObject summary, string origin) =>
        CarCosts.Read(summary, FiguresOf(summary, origin));

    private static ResultDigest FiguresOf(JsonObject summary, string origin) =>
        new()
        {
            Name = (string?)summary["name"] is { Length: > 0 } name ? name : origin,
            Origin = origin,
            Currency = (string?)summary["currency"] ?? "",
            CostPeriod = (string?)summary["cost_period"] == "hour" ? "an hour" : "a day",
            Verdict = (string?)summary["verdict"] ?? "",
            Vehicles = Number(summary["vehicles"]) ?? throw new JsonException(),
            Chargers = Number(summary["chargers"]),
            EnergyKwh = Number(summary["energy_kwh"]),
            SeatUse = Number(summary["seat_use"]),
            LineChanges = Number(summary[OperatingFigures.LineChangesKey]),
            PlugIns = Number(summary[OperatingFigures.PlugInsKey]),
            MostPlugIns = Number(summary[OperatingFigures.MostPlugInsKey]),
            DeadheadShare = Number(summary[OperatingFigures.DeadheadShareKey]),
            FuelVehicles = Number(summary[OperatingFigures.FuelVehiclesKey]),
            ChargedKwh = Number(summary[Metric.ChargedKwh]),
            BoughtKwh = Number(summary[Metric.BoughtKwh]),
            Fuel = Number(summary[Metric.Fuel]),
            Co2Kg = Number(summary[Metric.Co2Kg]),
            Objective = Number(summary["objective"]),
            Total = Number(summary["cost"]?["total"]) ?? throw new JsonException(),
            CostParts = summary["cost"]!
                .AsObject()
                .Where(part => part.Key != "total")
                .ToDictionary(part => part.Key, part => Number(part.Value) ?? 0),
            Metrics = (summary["simulation"]?["metrics"]?.AsObject() ?? [])
                .Where(metric => metric.Value?["mean"] is not null)
                .ToDictionary(metric => metric.Key, metric => ReadFigure(metric.Value!)),
        };

    private static Figure ReadFigure(JsonNode node) =>
        new(Number(node["mean"]) ?? double.NaN, Number(node["low"]) ?? double.NaN, Number(node["high"]) ?? double.NaN);

    public static double? Number(JsonNode? node) =>
        node is null ? null : double.Parse(node.ToJsonString(), CultureInfo.InvariantCulture);

    private static List<TripUse> ReadTrips(string path, Reading reading)
    {
        if (!File.Exists(path))
            return [];
        var trips = Table
            .Read(path, [TripId, Departure, Energy, SeatUse], reading)
            .Rows.Select(row => new TripUse(
                row.Text(TripId),
                row.Time(Departure),
                row.Number(Energy),
                row.OptionalNumber(SeatUse)
            ))
            .ToList();
        reading.Problems.ThrowIfAny();
        return trips;
    }
}

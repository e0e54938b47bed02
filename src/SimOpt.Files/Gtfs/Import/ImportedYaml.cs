using static SimOpt.Files.AssumedFleet;
using static SimOpt.Files.Roads;

namespace SimOpt.Files;

/// <summary>
/// Writes the <c>scenario.yaml</c> of an imported feed, with a comment on everything that the feed does not say.
/// </summary>
internal static class ImportedYaml
{
    private const int MostTerminalChargers = 6;

    public static string Write(ImportedFeed feed)
    {
        var fleet = feed.Fleet;
        var battery =
            fleet.BatteryKwh > UsualBatteryKwh
                ? $"assumed; raised from {UsualBatteryKwh} so that the longest trip can be run"
                : "assumed";
        var daily = fleet.RepeatsDaily
            ? "true               # the night's charging is planned too"
            : "false              # the timetable does not fit a day that repeats";
        var sites = feed
            .Depots.Select(depot => Depot(depot, feed))
            .Concat(feed.ChargingSites.Select(site => Terminal(site, feed)));
        var merged = Invariant($"end stops of one station, or within {feed.Options.MergeMetres} m, are one place");
        var speeds = Invariant($"{TownKmh} km/h for {TownKm} km and {OpenRoadKmh} km/h beyond");
        var energy = Invariant($"{{model: per-km, kwh: {KwhPerKm}}}");
        return Invariant(
                $$"""
                # Imported from the GTFS feed {{Wording.Printable(Path.GetFileName(feed.Path.TrimEnd('/', '\\')))}}.
                # The trips are the feed's. It says nothing of vehicles, depots, chargers or prices: replace each value
                # marked as assumed or proposed with your own before you rely on a result.
                format: {{FileFormat.Current}}
                name: {{Quote(feed.Name)}}
                currency: USD                       # assumed, as are all prices
                trips: trips.csv                    # {{merged}}: see places.csv
                # Estimated: {{DeadheadDetour}} times the straight line, at {{speeds}}.
                deadheads: deadheads.csv
                vehicle_types:
                  - id: bus                         # assumed: a 12 m battery bus
                    battery_kwh: {{fleet.BatteryKwh, -19}}# {{battery}}
                    soc: {min: {{SocMin}}, max: {{SocMax}}}     # assumed
                    energy: {{energy}}   # assumed; `simopt fit energy` fits it to your measurements
                    costs: {vehicle_per_day: 250, deadhead_per_hour: 40, deadhead_per_km: 0.3}   # assumed
                sites:
                {{string.Join('\n', sites)}}
                tariff:                             # assumed
                  - {from: "06:00", price: 0.18}
                  - {from: "22:00", price: 0.10}
                rules:
                  min_turn_minutes: 0               # assumed; many timetables turn a bus on the minute
                  repeats_daily: {{daily}}
                uncertainty:                        # assumed; `simopt fit run-times` measures the first
                  travel_time: {cv: 0.06, day_cv: 0.03}
                  energy: {cv: 0.08, day_cv: 0.04}
                # To have `simopt run` add slack until a target is met, give one:
                # reliability: {on_time_share: 0.95, late_after_minutes: 3, clean_day_share: 0.95}

                """
            )
            .ReplaceLineEndings("\n");
    }

    private static string Depot(Place place, ImportedFeed feed) =>
        Invariant(
            $$"""
              - id: {{Quote(place.Id)}}   # {{(
                feed.Options.Depots.Count > 0 ? "given" : "proposed; --depot names the real one"
            )}}
                depot: true
                chargers: {min: 0, max: {{feed.Fleet.MostDepotChargers}}}     # the planner chooses
                power_kw: {{feed.Fleet.DepotKw, -22}}# assumed
                charger_per_day: 30             # assumed
            """
        );

    private static string Terminal(Place place, ImportedFeed feed) =>
        Invariant(
            $$"""
              - id: {{Quote(place.Id)}}   # {{(
                feed.Options.ChargingSites is null ? "proposed; --charging-site names others" : "given"
            )}}
                chargers: {min: 0, max: {{MostTerminalChargers}}}      # the planner chooses
                power_kw: 300                   # assumed
                charger_per_day: 90             # assumed
            """
        );

    private static string Quote(string text) =>
        $"'{Wording.Printable(text).Replace("'", "''", StringComparison.Ordinal)}'";
}

using static SimOpt.Files.AssumedBus;
using static SimOpt.Files.Roads;

namespace SimOpt.Files;

/// <summary>
/// Writes the <c>scenario.yaml</c> of an imported feed, with a comment on everything that the feed does not say.
/// </summary>
internal static class ImportedYaml
{
    public static string Write(ImportedFeed feed, ImportedDay day)
    {
        var network = feed.Network;
        var daily = network.Fleet.RepeatsDaily
            ? "true               # the night's charging is planned too"
            : "false              # the timetable does not fit a day that repeats";
        var sites = network
            .Depots.Select(depot => Depot(depot, feed))
            .Concat(network.ChargingSites.Select(site => Terminal(site, feed)));
        var merged = Invariant($"end stops of one station, or within {feed.Options.MergeMetres} m, are one place");
        var speeds = Invariant($"{TownKmh} km/h for {TownKm} km and {OpenRoadKmh} km/h beyond");
        return Invariant(
                $$"""
                {{Origin(feed)}}
                # The trips are the feed's. It says nothing of vehicles, depots, chargers or prices: replace each value
                # marked as assumed or proposed with your own before you rely on a result. An assumed value that names
                # no source is a round figure of SimOpt's own.
                format: {{FileFormat.Current}}
                name: {{Quote(feed.NameOf(day))}}
                currency: USD                       # assumed, as are all prices
                trips: trips.csv                    # {{merged}}: see places.csv
                # Estimated: {{DeadheadDetour}} times the straight line, at {{speeds}}.
                deadheads: deadheads.csv
                vehicle_types:
                {{Bus(network.Fleet)}}
                sites:
                {{string.Join('\n', sites)}}
                tariff:                             # assumed
                  - {from: "06:00", price: 0.18}
                  - {from: "22:00", price: 0.10}
                grid_co2_kg_per_kwh: 0.4            # assumed; grids differ more than tenfold
                temperature_c: {{MildCelsius, -21}}# assumed: a mild day
                rules:
                  min_turn_minutes: 0               # assumed; many timetables turn a bus on the minute
                  min_charge_minutes: {{AssumedFleet.LeastChargeMinutes, -14}}# assumed
                  max_plug_ins: 5                   # assumed: the night and four top-ups, as each needs someone there
                  repeats_daily: {{daily}}
                uncertainty:                        # assumed; `simopt fit run-times` measures the first
                  travel_time: {cv: 0.06, day_cv: 0.03}
                  energy: {cv: {{EnergyCv}}, day_cv: {{EnergyDayCv}}}
                reliability:                        # assumed; `simopt run` adds slack and reserves until it holds
                  on_time_share: {{Target}}
                  late_after_minutes: 5
                  clean_day_share: {{Target}}

                """
            )
            .ReplaceLineEndings("\n");
    }

    /// <summary>The comment that opens each imported file.</summary>
    public static string Origin(ImportedFeed feed) =>
        $"# Imported from the GTFS feed {Wording.Printable(Path.GetFileName(feed.Path.TrimEnd('/', '\\')))}.";

    public static string Quote(string text) =>
        $"'{Wording.Printable(text).Replace("'", "''", StringComparison.Ordinal)}'";

    private static string Bus(AssumedFleet fleet)
    {
        var battery =
            fleet.BatteryKwh > BatteryKwh
                ? Invariant($"assumed; raised from {BatteryKwh} so that the longest trip can be run")
                : "assumed";
        var auxiliary = Auxiliary.Select(point => Invariant($"      - {{celsius: {point.Celsius}, kw: {point.Kw}}}"));
        return Invariant(
            $$"""
              - id: bus                         # assumed: a 12 m battery bus
                battery_kwh: {{fleet.BatteryKwh, -19}}# {{battery}}
                soc: {min: {{SocMin}}, max: {{SocMax}}}     # assumed
                energy: {model: per-km, kwh: {{KwhPerKm}}}   # assumed; `simopt fit energy` fits it to your measurements
                auxiliary_kw:                   # assumed: heating and cooling, from NREL's routee-transit
            {{string.Join('\n', auxiliary)}}
                costs:                          # assumed
                  vehicle_per_day: 250
                  service_per_km: 0.35          # maintenance, from eflips-impact
                  deadhead_per_km: 0.35
                  deadhead_per_hour: 40         # the driver
                  per_plug_in: 4                # six minutes of such work
                  per_line_change: 5            # keeps a bus on its line unless a change saves more
            """
        );
    }

    private static string Depot(Place place, ImportedFeed feed)
    {
        var fleet = feed.Network.Fleet;
        var origin = feed.Options.Depots.Count > 0 ? "given" : "proposed; --depot names the real one";
        return Invariant(
            $$"""
              - id: {{Quote(place.Id)}}   # {{origin}}
                depot: true
                chargers: {min: 0, max: {{fleet.MostDepotChargers}}}     # the planner chooses
                power_kw: {{fleet.DepotKw, -22}}# assumed
                efficiency: 0.95                # assumed, as carculator_bus and spice_ev have it
                changeover_minutes: 2           # assumed: one bus leaves and the next pulls up
                charger_per_day: 30             # assumed
            """
        );
    }

    private static string Terminal(Place place, ImportedFeed feed)
    {
        var origin =
            feed.Options.ChargingSites is not null ? "given"
            : feed.Network.Outposts.Contains(place) ? "proposed, since in a frost a bus cannot get here and back"
            : "proposed; --charging-site names others";
        return Invariant(
            $$"""
              - id: {{Quote(place.Id)}}   # {{origin}}
                chargers: {min: 0, max: {{AssumedFleet.MostTerminalChargers}}}      # the planner chooses
                power_kw: {{AssumedFleet.TerminalKw, -22}}# assumed
                efficiency: 0.9                 # assumed, as carculator_bus has it on the route
                changeover_minutes: 2           # assumed
                charger_per_day: 90             # assumed
            """
        );
    }
}

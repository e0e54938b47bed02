namespace SimOpt.Files;

/// <summary>
/// Writes what a transition needs beside an imported scenario. The diesel bus has a file of its own, since a planner
/// that was offered it would often find it the cheaper.
/// </summary>
internal static class ImportedPurchases
{
    public const string DieselName = "diesel.yaml";

    public static string Diesel { get; } =
        Invariant(
                $$"""
                # The diesel bus that `simopt transition` starts from. To plan a mixed fleet, lay it over the scenario
                # with `--with {{DieselName}}`, and limit either type with max_count.
                format: {{FileFormat.Current}}
                vehicle_types:
                  - id: diesel                      # assumed: a 12 m diesel bus
                    fuel:
                      per_km: 0.449                 # assumed: litres, from eflips-impact
                      price: 1.0                    # assumed: for a litre
                      co2_kg: 2.68                  # assumed: for a litre, from the US EIA
                    costs:                          # assumed
                      vehicle_per_day: 100
                      service_per_km: 0.5           # maintenance, from eflips-impact
                      deadhead_per_km: 0.5
                      deadhead_per_hour: 40
                      per_line_change: 5

                """
            )
            .ReplaceLineEndings("\n");

    public static string Prices(ImportedNetwork network)
    {
        var sites = network
            .Depots.Select(depot => Site(depot, chargerPrice: 119_900, openingPrice: 80_000))
            .Concat(network.ChargingSites.Select(site => Site(site, chargerPrice: 299_749, openingPrice: 269_774)));
        return Invariant(
                $$"""
                # What `simopt transition` pays for vehicles and sites, in place of the scenario's costs for a day.
                # The prices and lives are the examples of eflips-impact, but for a depot's opening (its transformer)
                # and the price of a kW, which are SimBA's. Both give euros, taken here one for one. Put in your own.
                format: {{FileFormat.Current}}
                fuel_vehicle: {{DieselName}}           # used unless the scenario has a fuel type of its own
                discount_rate: 0.02                 # assumed: 4% interest less 2% inflation, as prices stay today's
                years_between_stages: 4             # assumed; or give each stage's year as purchase_years
                vehicle_types:
                  - id: bus
                    price: 580000                   # assumed
                    life_years: 14                  # assumed
                    battery_price_per_kwh: 190      # assumed
                    battery_life_years: 7           # assumed
                  - id: diesel
                    price: 275000                   # assumed
                    life_years: 14                  # assumed
                sites:
                {{string.Join('\n', sites)}}

                """
            )
            .ReplaceLineEndings("\n");
    }

    private static string Site(Place place, int chargerPrice, int openingPrice) =>
        Invariant(
            $$"""
              - id: {{ImportedYaml.Quote(place.Id)}}
                charger_price: {{chargerPrice, -17}}# assumed
                opening_price: {{openingPrice, -17}}# assumed: paid with the first charger
                grid_price_per_kw: 158          # assumed
                life_years: 20                  # assumed
            """
        );
}

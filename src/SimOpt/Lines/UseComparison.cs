using SimOpt.Files;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>
/// The use of vehicles, chargers and tariff bands in a network, beside that in its lines alone (Li 2020, sections 6.2
/// and 6.3.2).
/// </summary>
internal sealed class UseComparison(Result networkResult, Result aloneResult)
{
    private const string NetworkHeader = "Network";
    private const string AloneHeader = "Lines alone";

    private readonly PlanUse network = new(networkResult);
    private readonly PlanUse alone = new(aloneResult);
    private readonly List<string> sites = [.. networkResult.Plan.Design.Chargers.Keys];
    private readonly string currency = networkResult.Scenario.Currency;

    private IEnumerable<double> Prices => network.KwhByPrice.Keys.Union(alone.KwhByPrice.Keys).Order();

    /// <summary>The main figures, and the tariff's bands if it has several.</summary>
    public TextTable[] Tables() => Prices.Count() > 1 ? [Overview(), Bands()] : [Overview()];

    /// <summary>How many vehicles drive longer in the network, when both fleets are ranked by their driving.</summary>
    public string RankedVehicles()
    {
        var pairs = network.DrivingMinutes.Zip(alone.DrivingMinutes).ToList();
        var longer = pairs.Count(pair => pair.First > pair.Second);
        return $"With both fleets ranked by their time on the road, {Show.Number(longer, 0)} of the first "
            + $"{Show.Count(pairs.Count, "vehicle")} drive for longer in the network.";
    }

    public TextTable Chargers() =>
        new TextTable("Site", NetworkHeader, "Minutes each", AloneHeader, "Minutes each").Rows(sites, site =>
            [
                site,
                Show.Number(network.ChargersAt(site), 0),
                Show.Number(network.MinutesPerChargerAt(site), 0),
                Show.Number(alone.ChargersAt(site), 0),
                Show.Number(alone.MinutesPerChargerAt(site), 0),
            ]
        );

    public void AddFiles(OutputFolder output)
    {
        new TidyTable<double>("per_price.csv", Prices)
            .Column("price", price => price)
            .Column("network_kwh", price => network.KwhByPrice.GetValueOrDefault(price))
            .Column("alone_kwh", price => alone.KwhByPrice.GetValueOrDefault(price))
            .AddTo(output);
        new TidyTable<string>("charger_use.csv", sites)
            .Column("site", site => site)
            .Column("network_chargers", site => network.ChargersAt(site))
            .Column("network_minutes_each", site => network.MinutesPerChargerAt(site))
            .Column("alone_chargers", site => alone.ChargersAt(site))
            .Column("alone_minutes_each", site => alone.MinutesPerChargerAt(site))
            .AddTo(output);

        static double? Ranked(PlanUse use, int rank) =>
            rank <= use.DrivingMinutes.Count ? use.DrivingMinutes[rank - 1] : null;
        var ranks = Enumerable.Range(1, Math.Max(network.DrivingMinutes.Count, alone.DrivingMinutes.Count));
        new TidyTable<int>("vehicle_use.csv", ranks)
            .Column("rank", rank => rank)
            .Column("network_driving_minutes", rank => Ranked(network, rank))
            .Column("alone_driving_minutes", rank => Ranked(alone, rank))
            .AddTo(output);
    }

    private TextTable Overview()
    {
        var table = new TextTable("Use in a day", NetworkHeader, AloneHeader);
        void Add(string name, Func<PlanUse, double> minutes) =>
            table.Row(name, Show.Number(minutes(network), 0), Show.Number(minutes(alone), 0));
        Add("Minutes that a vehicle drives", use => use.DrivingMinutes.Average());
        Add("Minutes that a charger works", use => use.MinutesPerCharger);
        return table;
    }

    private TextTable Bands() =>
        new TextTable(
            Show.Titled("Energy bought at", currency.Length > 0 ? $"{currency} a kWh" : ""),
            NetworkHeader,
            AloneHeader
        ).Rows(Prices, price =>
            [Invariant($"{price:0.####}"), Show.Percent(network.ShareAt(price)), Show.Percent(alone.ShareAt(price))]
        );
}

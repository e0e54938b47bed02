using static SimOpt.Reports.TransitionView;

namespace SimOpt.Reports;

/// <summary>The report of a transition, below its verdict.</summary>
internal static class TransitionSections
{
    private const int BarHeight = 34;

    public static IEnumerable<Section> Of(TransitionView view) =>
        [
            new("Cost and CO2 in a year", [CostChart(view), Co2Chart(view), YearTable(view)]),
            Purchases(view),
            StageBlocksSection.Of(view),
            CashFlowSection.Of(view),
            Reliability(view),
            Assumptions(view),
        ];

    private static Axis Fleets(TransitionView view) => Axis.Categories("", [.. view.Fleets.Select(NameOf)]);

    private static Chart CostChart(TransitionView view)
    {
        double Owning(TransitionStage stage, params AssetKind[] kinds) =>
            stage
                .Assets.Where(asset => kinds.Contains(asset.Kind))
                .Sum(asset => asset.Amount * asset.Each.PerYear(view.Prices.DiscountRate));

        (string Name, string Colour, Func<TransitionStage, double> Cost)[] parts =
        [
            ("Fuel vehicles", Palette.Grey, stage => Owning(stage, AssetKind.FuelVehicles)),
            ("Electric vehicles", Palette.Blue, stage =>
                Owning(stage, AssetKind.ElectricVehicles, AssetKind.Batteries)
            ),
            ("Chargers and grid", Palette.Sky, stage =>
                Owning(stage, AssetKind.Chargers, AssetKind.Opening, AssetKind.GridConnection)
            ),
            ("Fuel", Palette.Red, stage => stage.FuelCost.Mean),
            ("Electricity", Palette.Green, stage => stage.ElectricityBill.Mean),
            ("Other running costs", Palette.Orange, stage => stage.OtherCost),
        ];
        var chart = new Chart(
            "What a year costs",
            Axis.Number(Show.Titled("Cost a year", view.Scenario.Currency)),
            Fleets(view)
        )
        {
            Height = BarHeight * view.Fleets.Count,
            Caption =
                "Vehicles, chargers and grid connections count with the equal yearly payment that pays for them over "
                + "their lives. Other running costs are the scenario's prices on km, hours, plug-ins and line changes.",
        };
        var reached = new double[view.Fleets.Count];
        foreach (var (name, colour, costOf) in parts)
        {
            List<Box> bars = [];
            foreach (var (row, cost) in view.Fleets.Select(costOf).Index())
            {
                // Negative prices can make electricity an income, which is drawn to the left.
                if (cost != 0)
                    bars.Add(cost > 0 ? Box.InRow(row, reached[row], reached[row] + cost) : Box.InRow(row, cost, 0));
                reached[row] += Math.Max(0, cost);
            }

            chart.Boxes(name, bars, colour);
        }

        return chart;
    }

    private static Chart Co2Chart(TransitionView view) =>
        new Chart("What a year emits", Axis.Amount("CO2 (tonnes a year)"), Fleets(view))
        {
            Height = BarHeight * view.Fleets.Count,
            Caption =
                "The fuel burnt and the electricity bought, each times its factor. Making the vehicles and batteries "
                + "is not counted.",
        }.Boxes(null, view.Fleets.Select((stage, row) => Box.InRow(row, 0, stage.Co2Tonnes.Mean)), Palette.Purple);

    private static TextTable YearTable(TransitionView view) =>
        new TextTable("Stage", "Fuel", "Electricity (MWh)", "CO2 (t)", Show.Titled("Cost", view.Scenario.Currency))
        {
            Title = "A simulated year, with 95% intervals",
        }.Rows(view.Fleets, stage =>
            [
                NameOf(stage),
                Show.Number(stage.Fuel),
                Show.Number(stage.BoughtKwh.Times(0.001)),
                Show.Number(stage.Co2Tonnes),
                Show.Number(stage.YearlyCost),
            ]
        );

    private static Section Purchases(TransitionView view)
    {
        var rows = view.Stages.SelectMany(stage => stage.Purchases.Select(asset => (Stage: stage, Asset: asset)));
        var table = new TextTable(
            "Stage",
            "It adds",
            "Type or site",
            "Then in all",
            Show.Titled("Price", view.Scenario.Currency),
            "Life (years)"
        )
        {
            MostRows = int.MaxValue,
        }.Rows(rows, row =>
            [
                NameOf(row.Stage),
                Describe(row.Asset),
                row.Asset.Id,
                Show.Number(
                    row.Stage.Assets.Single(all => (all.Kind, all.Id) == (row.Asset.Kind, row.Asset.Id)).Amount,
                    0
                ),
                Show.Number(row.Asset.Price, 0),
                Show.Number(row.Asset.Each.LifeYears, 0),
            ]
        );
        var introduction = new Paragraph(
            "Each stage keeps the vehicles, chargers and connections of the one before. "
                + "A site's grid connection covers "
                + "the highest draw in its plans and in an average simulated year."
        );
        return new Section("What each stage buys", table.IsEmpty ? [] : [introduction, table]);
    }

    private static string Describe(Asset asset) =>
        asset.Kind switch
        {
            AssetKind.Batteries => $"{Show.Number(asset.Amount, 0)} kWh of batteries",
            AssetKind.Chargers => Show.Count((int)asset.Amount, "charger"),
            AssetKind.Opening => "the site's opening",
            AssetKind.GridConnection => $"{Show.Number(asset.Amount, 0)} kW of grid connection",
            _ => Show.Count((int)asset.Amount, "vehicle"),
        };

    private static Section Reliability(TransitionView view)
    {
        var targets = view.Scenario.Reliability;
        string Against(string title, double? target) =>
            target is { } share ? $"{title} (target {Show.Percent(share, 0)})" : title;

        var onTime = Against(
            $"Within {Show.Number(targets.LateAfterMinutes)} min",
            view.KeepsBlocks ? null : targets.OnTimeShare
        );
        var table = new TextTable(
            "Stage",
            Against("Clean days", targets.CleanDayShare),
            onTime,
            "Years",
            "Holds",
            "Plans, and their days"
        ).Rows(view.Fleets, stage =>
            [
                NameOf(stage),
                Show.Percent(stage.CleanDayShare),
                Show.Percent(stage.OnTimeShare),
                Show.Number(stage.SimulatedYears, 0),
                stage.Holds ? "yes" : "no",
                string.Join(", ", stage.Plans.Select(plan => $"{plan.Name} ({plan.Dates.Count})")),
            ]
        );
        var scope = view.KeepsBlocks
            ? " The agency's blocks are as punctual on any vehicle, so only clean days are judged."
            : "";
        return new Section(
            "On random days",
            [
                new Paragraph(
                    $"In each simulated year, a stage runs every date with its own service and weather.{scope}"
                ),
                table,
            ]
        );
    }

    private static Section Assumptions(TransitionView view)
    {
        var scenario = view.Scenario;
        var fuels = scenario
            .VehicleTypes.Where(type => type.BurnsFuel)
            .Select(type =>
                $"A vehicle of type {type.Id} burns {Show.Number(type.Fuel!.PerKm)} units of fuel a km. A unit costs "
                + $"{Show.Money(type.Fuel.Price, scenario.Currency)} "
                + $"and emits {Show.Number(type.Fuel.Co2Kg)} kg of CO2."
            );
        List<string> facts =
        [
            .. fuels,
            $"A kWh that is bought emits {Show.Number(scenario.GridCo2KgPerKwh)} kg of CO2.",
            "Prices, the timetable and the batteries' size stay as they are today. "
                + $"The discount rate is {Show.Percent(view.Prices.DiscountRate)}.",
            "No spare vehicles are counted, and no grants.",
            .. AssumptionSection.Marked(scenario),
        ];
        if (view.AssumedPrices.Count > 0)
            facts.Add($"The file of prices marks as assumed: {Show.List(view.AssumedPrices)}.");
        return new Section("Assumptions", [new Bullets(facts)]);
    }
}

namespace SimOpt.Reports;

/// <summary>The figures of two results, paired and labelled.</summary>
internal sealed class ComparisonView
{
    public const string Total = "cost.total";
    public const string Energy = "energy_kwh";
    public const string SeatUse = "seat_use";

    /// <summary>Amounts that differ by less than this are the same as they are shown, to two decimals.</summary>
    public const double SameWithin = 0.005;

    private const string Money = "¤";

    public ComparisonView(ResultDigest a, ResultDigest b)
    {
        (A, B) = (a, b);
        var moneyUnit = SameMoney ? a.Currency : "";
        ComparedLine Line(string name, MetricLabel label, Func<ResultDigest, Figure?> value) =>
            new(
                label.Unit == Money ? label with { Unit = moneyUnit } : label,
                new ComparedFigure
                {
                    Name = name,
                    A = value(a),
                    B = value(b),
                    IsComparable = SameMoney || label.Unit != Money,
                }
            );
        ComparedLine Exact(string name, string title, string unit, Func<ResultDigest, double?> value) =>
            Line(name, new MetricLabel(title, unit), side =>
                value(side) is { } exact ? new Figure(exact, exact, exact) : null
            );

        Planned =
        [
            Exact(Total, SameMoney ? $"Cost {a.CostPeriod}" : "Cost", Money, side => side.Total),
            Exact("objective", "Weighted objective", Money, side => side.Objective),
            Exact("vehicles", "Vehicles or units", "", side => side.Vehicles),
            Exact(OperatingFigures.FuelVehiclesKey, "Of these, on fuel", "", side => side.FuelVehicles),
            Exact("chargers", "Chargers", "", side => side.Chargers),
            Exact(Energy, "Planned energy a day", "kWh", side => side.EnergyKwh),
            Exact(Metric.ChargedKwh, "Planned energy charged", "kWh", side => side.ChargedKwh),
            Exact(Metric.BoughtKwh, "Planned energy bought", "kWh", side => side.BoughtKwh),
            Exact(Metric.Fuel, "Planned fuel", "", side => side.Fuel),
            Exact(Metric.Co2Kg, "Planned CO₂", "kg", side => side.Co2Kg),
            Exact(SeatUse, "Seat use", "%", side => side.SeatUse),
            Exact(OperatingFigures.LineChangesKey, "Line changes", "", side => side.LineChanges),
            Exact(OperatingFigures.PlugInsKey, "Plug-ins", "", side => side.PlugIns),
            Exact(OperatingFigures.MostPlugInsKey, "Most plug-ins for one vehicle", "", side => side.MostPlugIns),
            Exact(OperatingFigures.DeadheadShareKey, "Empty running", "%", side => side.DeadheadShare),
        ];
        CostParts =
        [
            .. a
                .CostParts.Keys.Union(b.CostParts.Keys)
                .Select(key =>
                    Exact($"cost.{key}", CostSection.Name(key), Money, side => side.CostParts.GetValueOrDefault(key))
                ),
        ];
        string SimulatedName(string metric) =>
            Planned.Any(line => line.Figure.Name == metric) ? $"simulated_{metric}" : metric;
        Simulated =
        [
            .. a
                .Metrics.Keys.Union(b.Metrics.Keys)
                .Select(key =>
                    Line(SimulatedName(key), MetricLabel.Of(key, Money), side =>
                        side.Metrics.TryGetValue(key, out var found) ? found : null
                    )
                ),
        ];
    }

    public ResultDigest A { get; }

    public ResultDigest B { get; }

    /// <summary>What to say if the two priced their cars in different ways; otherwise null.</summary>
    public string? PricingNote { get; init; }

    /// <summary>False if their costs still differ in that way, so that no verdict should rest on them.</summary>
    public bool IsPricedAlike { get; init; } = true;

    /// <summary>Whether the costs are in one currency and for one period.</summary>
    public bool SameMoney => A.Currency == B.Currency && A.CostPeriod == B.CostPeriod;

    public IReadOnlyList<ComparedLine> Planned { get; }

    public IReadOnlyList<ComparedLine> CostParts { get; }

    public IReadOnlyList<ComparedLine> Simulated { get; }

    public IEnumerable<ComparedLine> Lines =>
        Planned.Concat(CostParts).Concat(Simulated).Where(line => (line.Figure.A ?? line.Figure.B) is not null);

    public ComparedFigure? Find(string name) => Lines.FirstOrDefault(line => line.Figure.Name == name)?.Figure;
}

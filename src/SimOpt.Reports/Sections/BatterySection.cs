namespace SimOpt.Reports;

/// <summary>How near the batteries come to their floor.</summary>
internal static class BatterySection
{
    private const int WeakestShown = 2;

    public static Section Of(PlanView view) =>
        new("Batteries", view.ElectricDuties.Count == 0 ? [] : [.. Blocks(view)]);

    private static Axis Charge => Axis.Share("State of charge");

    private static IEnumerable<IBlock> Blocks(PlanView view)
    {
        var simulated = (view.Simulation?.Vehicles ?? []).DistinctBy(v => v.Vehicle).ToDictionary(v => v.Vehicle);
        var traces = (view.Simulation?.BatteryTraces ?? []).DistinctBy(t => t.Name).ToDictionary(t => t.Name);
        yield return LowestLevels(view, simulated, traces);

        var weakest = view
            .ElectricDuties.OrderByDescending(duty => simulated.GetValueOrDefault(duty.Vehicle)?.BelowFloorShare.Mean)
            .ThenBy(duty =>
                (simulated.GetValueOrDefault(duty.Vehicle)?.LowestSoc.Mean ?? duty.LowestSoc) - duty.Type.Soc.Min
            );
        foreach (var (rank, duty) in weakest.Take(WeakestShown).Index())
            yield return ThroughTheDay(
                view,
                duty,
                traces.GetValueOrDefault(duty.Vehicle),
                rank == 0 ? "most" : "next most"
            );
    }

    private static Chart LowestLevels(
        PlanView view,
        Dictionary<string, SimulatedVehicle> simulated,
        Dictionary<string, Trace> traces
    )
    {
        IEnumerable<(double Place, double Soc)> Each(Func<DutyView, double?> level) =>
            view.ElectricDuties.Select((duty, i) => ((double)i, level(duty) ?? double.NaN));
        double? RareLow(DutyView duty) => traces.GetValueOrDefault(duty.Vehicle)?.Low.DefaultIfEmpty(double.NaN).Min();

        var size = Chart.DotSizeFor(view.ElectricDuties.Count * 2);
        var floors = Each(duty => duty.Type.Soc.Min)
            .SelectMany(p => new[] { (p.Place - 0.5, p.Soc), (p.Place + 0.5, p.Soc) });
        return new Chart(
            "The lowest level of each battery",
            Axis.Categories("Vehicle", [.. view.ElectricDuties.Select(d => d.Vehicle)]),
            Charge
        )
        {
            Caption = "The nearer a vehicle is to the floor, the less it takes to make it fail.",
        }
            .Boxes(
                "Planned",
                view.ElectricDuties.Select((duty, i) => Box.InColumn(i, 0, duty.LowestSoc)),
                Palette.Faint(Palette.Grey, 0.45)
            )
            .Dots(
                "Simulated mean",
                Each(duty => simulated.GetValueOrDefault(duty.Vehicle)?.LowestSoc.Mean),
                Palette.Blue,
                size
            )
            .Dots("Lower still on 1 day in 20", Each(RareLow), Palette.Orange, size)
            .Line("Floor", floors, Palette.Red, dashed: true);
    }

    private static Chart ThroughTheDay(PlanView view, DutyView duty, Trace? trace, string rank)
    {
        var charge = Charge with { Min = Math.Min(0, duty.LowestSoc), Max = 1 };
        var chart = new Chart($"Vehicle {duty.Vehicle}, the {rank} fragile battery", view.WholeDay, charge)
        {
            Height = 170,
            Caption =
                $"The battery holds {Show.Number(duty.BatteryKwh)} kWh, "
                + $"of which {Show.Percent(duty.Type.Soc.Min, 0)} to "
                + $"{Show.Percent(duty.Type.Soc.Max, 0)} may be used.",
        };
        return chart
            .Simulated(trace)
            .Line("Planned", duty.Levels, Palette.Ink, dashed: trace is not null)
            .Level("Floor", duty.Type.Soc.Min, Palette.Red);
    }
}

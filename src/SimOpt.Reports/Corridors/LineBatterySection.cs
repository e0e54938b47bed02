namespace SimOpt.Reports;

/// <summary>The battery along the line in each direction, as planned and as simulated.</summary>
internal static class LineBatterySection
{
    public static Section Of(CorridorView view) =>
        new(
            "Battery along the line",
            view.Design.BatteryKwh > 0 ? [Along(view, 0), Along(view, 1), Terminals(view)] : []
        );

    private static Chart Along(CorridorView view, int direction)
    {
        var (corridor, design) = (view.Corridor, view.Design);
        var planned = CorridorBattery
            .Depths(corridor, design, view.StopsKm(direction))
            .SelectMany(stop =>
                new[] { stop.Arriving, stop.Leaving }.Select(depth => (stop.Km, 1 - depth / design.BatteryKwh))
            );
        var stops = view.SimulatedStops(direction);

        // A charge adds the same to every bus until it is full, so it keeps their order and maps percentiles to
        // percentiles.
        IEnumerable<(double Km, double Soc)> Steps(Func<SimulatedStop, double> arriving) =>
            stops.SelectMany(stop =>
                new[]
                {
                    (stop.Km, arriving(stop)),
                    (
                        stop.Km,
                        Math.Min(
                            1,
                            arriving(stop) + (design.ChargesAt(stop.Km) ? corridor.KwhPerCharge / design.BatteryKwh : 0)
                        )
                    ),
                }
            );

        var title = direction == 0 ? "Out, from left to right" : "Back, from right to left";
        return new Chart(title, view.Line, Axis.Share("State of charge") with { Min = 0, Max = 1 })
        {
            Height = 170,
            Caption =
                stops.Count == 0
                    ? ""
                    : "A day is clean only if every one of its runs stays above the floor, "
                        + "so the rare low runs set the battery.",
        }
            .Band(
                "9 runs in 10",
                Steps(stop => stop.ArrivalSocP5)
                    .Zip(Steps(stop => stop.ArrivalSocP95), (low, high) => (low.Km, low.Soc, high.Soc)),
                Palette.Faint(Palette.Sky, 0.45)
            )
            .Line("Planned", planned, Palette.Blue)
            .Dots("Lowest on any day", stops.Select(stop => (stop.Km, stop.LowestSoc)), Palette.Orange, 5)
            .Level("Floor", corridor.SocMin, Palette.Red);
    }

    private static Paragraph Terminals(CorridorView view)
    {
        var charges = new CorridorTimetable(view.Corridor, view.Design).Plan().Charges();
        var refills = new[] { view.Design.StopsKm[0], view.Design.StopsKm[^1] }.SelectMany(km =>
            charges[CorridorTimetable.Place(km)]
        );
        var hardest = refills.MaxBy(charge => charge.EnergyKwh / charge.Hours)!;
        return new Paragraph(
            "The terminals are taken to refill a bus however short its layover. "
                + $"As timetabled, that is {Show.Number(hardest.EnergyKwh)} "
                + $"kWh in {Show.Number(hardest.Seconds / 60.0)} min, "
                + $"or {Show.Number(hardest.EnergyKwh / hardest.Hours)} kW; a late bus needs more power."
        );
    }
}

namespace SimOpt.Reports;

/// <summary>
/// The size and the lead of each trip's platoon, and what coupling saves against a bus that cannot shrink.
/// </summary>
internal static class PlatoonSection
{
    /// <summary>With more trips than this, the lead units' names would not fit on the bars.</summary>
    private const int TripsPerChart = 36;
    private const int MostCharts = 6;

    public static Section Of(PlanView view)
    {
        var trips = view
            .Trips.Where(t => t.Type is { Coupling: not Coupling.None })
            .OrderBy(t => t.Trip.Departure)
            .ToList();
        if (trips.Count == 0)
            return new Section("Platoons", []);

        var largest = trips.MaxBy(trip => trip.Vehicles.Count)!;
        var (least, most) = (trips.Min(trip => trip.Vehicles.Count), largest.Vehicles.Count);
        var summary = new Paragraph(
            (
                least == most
                    ? $"Every trip runs with {Show.Count(most, "unit")}."
                    : $"Platoons have {least} to {most} units, "
                        + $"{Show.Number(trips.Average(t => t.Vehicles.Count))} on average."
            )
                + (
                    view.SeatUse is { } use
                        ? $" On the trips' fullest sections, {Show.Percent(use)} of the places are taken."
                        : ""
                )
        );
        return new Section("Platoons", [summary, .. Sizes(trips, most), .. AgainstConventional(view, trips, largest)]);
    }

    private static IEnumerable<Chart> Sizes(List<TripView> trips, int largest)
    {
        var charts = (trips.Count + TripsPerChart - 1) / TripsPerChart;
        var named = charts <= MostCharts;
        foreach (var page in trips.Chunk(named ? (trips.Count + charts - 1) / charts : trips.Count))
        {
            var chart = new Chart(
                $"Platoon size{(named ? " and lead unit" : "")}, "
                    + $"departures from {page[0].Trip.Departure} to {page[^1].Trip.Departure}",
                Axis.Categories("Trip, in order of departure", [.. page.Select(t => t.Trip.Id)]),
                Axis.Amount("Units") with
                {
                    Max = largest * 1.2,
                    Whole = true,
                }
            )
            {
                Height = 130,
                Caption = page[^1] == trips[^1] ? "The file per_trip.csv lists every platoon from the front." : "",
            };
            var bars = page.Select((trip, i) => Box.InColumn(i, 0, trip.Vehicles.Count));
            chart.Boxes(named ? "A platoon, with the name of its lead unit above it" : null, bars, Palette.Sky);
            foreach (var (i, trip) in page.Index().Where(_ => named))
                chart.Label(
                    new ChartLabel(i, trip.Vehicles.Count + largest * 0.09, Plain.Abridge(trip.Vehicles[0], 8))
                    {
                        Centred = true,
                    }
                );
            yield return chart;
        }
    }

    /// <summary>
    /// The conventional bus is the scenario's own, if one carries every load; otherwise the largest platoon, never
    /// split.
    /// </summary>
    private static IEnumerable<IBlock> AgainstConventional(PlanView view, List<TripView> trips, TripView largest)
    {
        var heaviest = trips.Max(t => t.Trip.Passengers);
        var bus = view
            .Scenario.VehicleTypes.Where(t => t.Coupling == Coupling.None && !t.BurnsFuel && t.UnitsFor(heaviest) == 1)
            .MinBy(t => t.Capacity);
        var (type, units) = bus is null ? (largest.Type!, largest.Vehicles.Count) : (bus, 1);
        if (type.BurnsFuel || (bus is null && trips.TrueForAll(t => t.Vehicles.Count == units)))
            return [];

        var battery = view.Plan.Design.BatteryOf(type);
        var fixedSize = trips.Select(t => new TripUse(
            t.Trip.Id,
            t.Trip.Departure,
            view.Index.TripKwh(t.Trip, type, battery, units),
            t.Trip.Passengers / (type.Capacity * units)
        ));
        var basis = bus is null
            ? "The conventional bus below is as large as the largest "
                + $"platoon ({Show.Count(units, "unit")}) on every trip. "
                + "To compare with a real model of bus, plan a scenario for it and use simopt compare."
            : $"The conventional bus below is the scenario's type {bus.Id}.";
        return
        [
            new Paragraph(basis),
            .. TripUseCharts.Of(("Platoons", [.. trips.Select(TripUse.Of)]), ("Conventional bus", [.. fixedSize])),
        ];
    }
}

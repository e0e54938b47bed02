namespace SimOpt.Reports;

/// <summary>Energy and seat use, trip by trip, for two ways to run a timetable.</summary>
internal static class TripUseCharts
{
    public static IEnumerable<Chart> Of(
        (string Name, IReadOnlyList<TripUse> Trips) first,
        (string Name, IReadOnlyList<TripUse> Trips) second
    )
    {
        var size = Chart.DotSizeFor(Math.Max(first.Trips.Count, second.Trips.Count));

        // The dots differ in size too, so that equal values both show and print tells them apart.
        Chart Plot(Chart chart, Func<TripUse, double?> value) =>
            chart
                .Dots(
                    second.Name,
                    second.Trips.Select(t => (t.Departure.Hours, value(t) ?? double.NaN)),
                    Palette.Orange,
                    size * 1.25f
                )
                .Dots(
                    first.Name,
                    first.Trips.Select(t => (t.Departure.Hours, value(t) ?? double.NaN)),
                    Palette.Blue,
                    size * 0.8f
                );
        string Total((string Name, IReadOnlyList<TripUse> Trips) side) =>
            $"{Show.Number(side.Trips.Sum(t => t.EnergyKwh), 0)} kWh ({side.Name})";

        yield return Plot(
            new Chart("Energy for each trip", Axis.Clock(), Axis.Amount("Energy (kWh)"))
            {
                Caption = $"A dot for each trip, at its departure. In all, {Total(first)} against {Total(second)}.",
            },
            trip => trip.EnergyKwh
        );

        if (first.Trips.Concat(second.Trips).Any(trip => trip.SeatUse > 0))
        {
            yield return Plot(
                new Chart("Seat use on each trip", Axis.Clock(), Axis.Share("Places taken") with { Min = 0 })
                {
                    Caption = "The passengers on the trip's fullest section, over the capacity that runs it.",
                },
                trip => trip.SeatUse
            );
        }
    }
}

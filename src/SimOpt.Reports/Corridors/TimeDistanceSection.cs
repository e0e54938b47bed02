namespace SimOpt.Reports;

/// <summary>The buses' paths through time, in which bunching shows as lines that close up.</summary>
internal static class TimeDistanceSection
{
    /// <summary>More runs than this in each direction would merge into a hatch.</summary>
    private const int HeadwaysShown = 18;

    public static Section Of(CorridorView view)
    {
        var (corridor, service) = (view.Corridor, view.Corridor.Service);
        var hours = Math.Max(1, HeadwaysShown * view.Design.HeadwayMinutes / 60);

        // From the middle of the day, when delays have had time to build up.
        var from = Math.Max(service.From.Hours, Math.Floor((service.From.Hours + service.To.Hours - hours) / 2));
        var firstDay = view.Simulation?.Corridor?.FirstDay ?? [];
        var chart = new Chart("Time and distance", Axis.Clock(from, from + hours), view.Line)
        {
            Height = 320,
            Caption =
                "Each line is a bus; it is level while the bus stands."
                + (firstDay.Count > 0 ? " Where the lines of one direction close up, buses have bunched." : ""),
        };

        IEnumerable<(double, double)> Shown(IEnumerable<(double Seconds, double Km)> path)
        {
            var points = path.Select(point => (Hour: point.Seconds / 3600, point.Km)).ToList();
            return points.Where(
                (_, i) =>
                    points[Math.Min(i + 1, points.Count - 1)].Hour >= from
                    && points[Math.Max(i - 1, 0)].Hour <= from + hours
            );
        }

        var places = view.Design.StopsKm.ToDictionary(CorridorTimetable.Place);
        foreach (var duty in view.Plan.Duties)
        {
            var path = duty
                .Trips.Where(trip => places.ContainsKey(trip.From) && places.ContainsKey(trip.To))
                .SelectMany(trip =>
                    new (double, double)[]
                    {
                        (trip.Start.Seconds, places[trip.From]),
                        (trip.End.Seconds, places[trip.To]),
                    }
                );
            chart.Line("Timetable", Shown(path), firstDay.Count > 0 ? Palette.Faint(Palette.Grey, 0.45) : Palette.Blue);
        }

        foreach (var path in firstDay)
            chart.Line("First simulated day", Shown(path), Palette.Blue);
        return new Section("Buses", [chart]);
    }
}

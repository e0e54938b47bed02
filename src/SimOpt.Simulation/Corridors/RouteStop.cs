namespace SimOpt.Simulation.Corridors;

/// <summary>
/// One stop in one direction, as the design has it. The passengers of the way back are those of the way out, going
/// home.
/// </summary>
internal sealed record RouteStop
{
    public required int Direction { get; init; }

    /// <summary>Its place in the order driven, from 0.</summary>
    public required int Order { get; init; }

    public required double Km { get; init; }

    /// <summary>The distance from the stop before.</summary>
    public required double LinkKm { get; init; }

    public required bool Charges { get; init; }

    /// <summary>The planned time from leaving the terminal to leaving this stop.</summary>
    public required double PlannedSeconds { get; init; }

    /// <summary>The journeys that start nearest to it.</summary>
    public required Catchment Origins { get; init; }

    /// <summary>The journeys that end nearest to it.</summary>
    public required Catchment Destinations { get; init; }

    /// <summary>The chance that a passenger who is aboard on arrival alights.</summary>
    public required double AlightingShare { get; init; }

    /// <summary>The chance that a journey which starts here also ends here, because the stops are far apart.</summary>
    public required double LocalShare { get; init; }

    /// <summary>The stops of a direction in the order driven.</summary>
    public static RouteStop[] Along(Corridor corridor, CorridorDesign design, int direction)
    {
        var demand = new CorridorDemand(corridor);
        var (origins, destinations) =
            direction == 0 ? (demand.Boardings, demand.Alightings) : (demand.Alightings, demand.Boardings);
        double[] km = [.. direction == 0 ? design.StopsKm : design.StopsKm.Reverse()];
        var stops = new RouteStop[km.Length];
        double load = 0,
            hours = 0;
        for (var i = 0; i < km.Length; i++)
        {
            var before = km[Math.Max(0, i - 1)];
            var after = km[Math.Min(i + 1, km.Length - 1)];
            var isLast = i == km.Length - 1;
            var from = new Catchment(origins, before, km[i], after);
            var to = new Catchment(destinations, before, km[i], after);
            var charges = design.ChargesAt(km[i]);
            var dwellHours = isLast ? 0 : corridor.Dwell(charges);
            if (i > 0)
                hours += Math.Abs(km[i] - before) / corridor.BusKmh + dwellHours;
            stops[i] = new RouteStop
            {
                Direction = direction,
                Order = i,
                Km = km[i],
                LinkKm = Math.Abs(km[i] - before),
                Charges = charges,
                PlannedSeconds = hours * 3600,
                Origins = from,
                Destinations = to,
                AlightingShare = isLast || to.PerHour >= load ? 1 : to.PerHour / load,
                LocalShare =
                    isLast ? 1
                    : from.PerHour > 0 ? Math.Clamp((to.PerHour - load) / from.PerHour, 0, 1)
                    : 0,
            };
            load = Math.Max(0, load + from.PerHour - to.PerHour);
        }

        return stops;
    }
}

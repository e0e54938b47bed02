namespace SimOpt;

/// <summary>Validates a corridor and its counts.</summary>
internal static class CorridorValidator
{
    /// <summary>Counts are rounded row by row, so their totals may differ by this share.</summary>
    private const double CountTolerance = 0.01;

    private const double LongestKm = 1e4;
    private const double LongestHours = 24;
    private const double MostStops = 1e4;

    /// <summary>Far beyond any line's demand. The simulation draws each passenger, so more would never end.</summary>
    private const double MostPerHour = 1e6;

    public static void Check(Part part, Corridor corridor)
    {
        var hasLine = CheckStops(part, corridor.Stops);
        if (hasLine && corridor.StopsKm is { } fixedStops)
            CheckFixedStops(part, corridor, fixedStops);
        part.In("today").Positive("headway_minutes", corridor.TodayHeadwayMinutes);
        var (service, span) = (part.In("service"), corridor.Service);
        if (
            service.Time("from", span.From)
            && service.Time("to", span.To)
            && (span.To <= span.From || span.Duration > TimeSpan.FromDays(1))
        )
            part.Fault(
                "service",
                $"{part.Describe("service")} is {span}.",
                "End it after it starts and within 24 hours; write 25:00 for one in the morning."
            );
        part.Positive("grid_km", corridor.GridKm, LongestKm);
        part.Count("stop_count", corridor.StopCount, 2, MostStops);
        foreach (var minutes in new[] { corridor.HeadwayMinutes.Min, corridor.HeadwayMinutes.Max }.Distinct())
            part.Within("headway_minutes", minutes, 0.1, 1440, "Give 0.1 to 1,440 minutes.");
        if (part.Positive("bus_kmh", corridor.BusKmh) && hasLine && corridor.LengthKm / corridor.BusKmh > LongestHours)
        {
            part.Fault(
                "bus_kmh",
                Invariant($"At {corridor.BusKmh} km/h, the line's {corridor.LengthKm:0.###} km take more than a day."),
                "Give the speed in km/h, and the stops' positions in km."
            );
        }

        part.Positive("walk_kmh", corridor.WalkKmh);
        part.Amount("dwell_hours", corridor.DwellHours, LongestHours);
        part.Amount("charging_dwell_hours", corridor.ChargingDwellHours, LongestHours);
        part.Amount("terminal_hours", corridor.TerminalHours, LongestHours);
        part.Amount("boarding_seconds", corridor.BoardingSeconds, most: 3600);
        part.Positive("kwh_per_km", corridor.KwhPerKm);
        part.Amount("charger_kw", corridor.ChargerKw);
        part.Within(
            "soc_min",
            corridor.SocMin,
            0,
            Math.BitDecrement(1),
            "Give a share from 0 to under 1, such as 0.2 for 20%."
        );
        part.Positive("battery_kwh", corridor.BatteryKwh);
        part.Positive("capacity", corridor.Capacity);
        if (
            part.Positive("demand_factor", corridor.DemandFactor, most: 1000)
            && hasLine
            && corridor.DemandFactor * corridor.Stops.Sum(stop => stop.BoardingsPerHour)
                is > MostPerHour
                    and var perHour
        )
        {
            part.Fault(
                "stops",
                Invariant($"The line has {perHour:N0} boardings an hour, and the most is {MostPerHour:N0}."),
                "Give the counts of one hour and one direction."
            );
        }

        Rates.Check(part.In("costs"), corridor.Costs);
    }

    private static bool CheckStops(Part corridor, IReadOnlyList<CorridorStop> stops)
    {
        var sound = stops.Count >= 2;
        if (!sound)
            corridor.Fault(
                "stops",
                $"The corridor has {(stops.Count == 0 ? "no stops" : "one stop")}.",
                "List at least its two terminals."
            );
        CorridorStop? before = null;
        foreach (var (part, stop) in corridor.Each("stops", stops, "stop", stop => stop.Name))
        {
            sound &=
                part.Amount("km", stop.Km, LongestKm)
                & part.Amount("boardings_per_hour", stop.BoardingsPerHour)
                & part.Amount("alightings_per_hour", stop.AlightingsPerHour);
            if (before is not null && stop.Km < before.Km + Corridor.SamePlaceKm)
            {
                sound = false;
                part.Fault(
                    "km",
                    Invariant(
                        $"km of {part.Title} is {stop.Km}, not beyond the {before.Km} of {Wording.Quote(before.Name)}."
                    ),
                    "List the stops in order from the first terminal."
                );
            }

            before = stop;
        }

        if (sound)
            CheckLoads(corridor, stops);
        return sound;
    }

    private static void CheckLoads(Part corridor, IReadOnlyList<CorridorStop> stops)
    {
        var (boardings, alightings) = (
            stops.Sum(stop => stop.BoardingsPerHour),
            stops.Sum(stop => stop.AlightingsPerHour)
        );
        var tolerance = CountTolerance * Math.Max(boardings, alightings);
        if (Math.Abs(boardings - alightings) > tolerance)
        {
            corridor.Fault(
                "stops",
                Invariant($"The stops have {boardings:0.##} boardings an hour and {alightings:0.##} alightings."),
                "Everyone who boards must alight: make the totals agree within 1%."
            );
            return;
        }

        var load = 0.0;
        foreach (var (part, stop) in corridor.Each("stops", stops, "stop", stop => stop.Name))
        {
            if ((load += stop.BoardingsPerHour - stop.AlightingsPerHour) >= -tolerance)
                continue;
            part.Fault(
                "alightings_per_hour",
                Invariant($"The load after {part.Title} is {load:0.##} passengers an hour."),
                "More have alighted than boarded: check the counts up to this row, and that they are for this direction."
            );
            return;
        }
    }

    private static void CheckFixedStops(Part part, Corridor corridor, IReadOnlyList<double> km)
    {
        if (
            km.Count < 2
            || !(
                Math.Abs(km[0] - corridor.StartKm) < Corridor.SamePlaceKm
                && Math.Abs(km[^1] - corridor.EndKm) < Corridor.SamePlaceKm
            )
        )
            part.Fault(
                "stops_km",
                "stops_km lacks a terminal.",
                Invariant($"Start it at {corridor.StartKm} and end it at {corridor.EndKm}.")
            );
        else if (
            km.Zip(km.Skip(1)).Where(pair => !(pair.Second >= pair.First + Corridor.SamePlaceKm)).ToList()
            is [var (first, second), ..]
        )
            part.Fault(
                "stops_km",
                Invariant($"stops_km has {second} after {first}."),
                "List the positions in rising order."
            );
    }
}

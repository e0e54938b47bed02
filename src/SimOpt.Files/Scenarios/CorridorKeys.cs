using static SimOpt.Files.Scalars;

namespace SimOpt.Files;

/// <summary>The keys of <c>corridor</c>.</summary>
internal static class CorridorKeys
{
    private static readonly Shape<double> Today = new Mapping<double>(0)
        .Required("headway_minutes", Number, (_, v) => v, "Today's headway.")
        .Shape;

    private static readonly Shape<ClockSpan> Service = new Mapping<ClockSpan>(default)
        .Required("from", Time, (s, v) => s with { From = v }, "The first departure.")
        .Required("to", Time, (s, v) => s with { To = v }, "The last departure.")
        .Shape;

    private static readonly Shape<CorridorCosts> Costs = new Mapping<CorridorCosts>(new())
        .Optional(
            "passenger_per_hour",
            Number,
            (c, v) => c with { PassengerPerHour = v },
            "An hour of one passenger's time."
        )
        .Optional("stop_per_hour", Number, (c, v) => c with { StopPerHour = v }, "A stop for an hour.")
        .Optional(
            "charger_per_hour",
            Number,
            (c, v) => c with { ChargerPerHour = v },
            "An on-route charger for an hour."
        )
        .Optional("per_km", Number, (c, v) => c with { PerKm = v }, "A km driven.")
        .Optional(
            "operating_per_hour",
            Number,
            (c, v) => c with { OperatingPerHour = v },
            "An hour of one bus in operation."
        )
        .Optional("vehicle_per_hour", Number, (c, v) => c with { VehiclePerHour = v }, "Owning a bus for an hour.")
        .Optional(
            "battery_per_kwh_hour",
            Number,
            (c, v) => c with { BatteryPerKwhHour = v },
            "Owning a kWh of battery for an hour."
        )
        .Shape;

    /// <summary>Positions, or null for today's.</summary>
    private static readonly Shape<IReadOnlyList<double>?> FixedStops = Number
        .List()
        .Select<IReadOnlyList<double>?>((km, _) => km)
        .Or(node => node.Text is not null, Word("today").Select<IReadOnlyList<double>?>((_, _) => null));

    private static readonly Corridor Blank = new()
    {
        Stops = [],
        TodayHeadwayMinutes = 0,
        Service = default,
        GridKm = 0,
        StopCount = 0,
        HeadwayMinutes = 0,
        BusKmh = 0,
        WalkKmh = 0,
        DwellHours = 0,
        ChargingDwellHours = 0,
        KwhPerKm = 0,
        ChargerKw = 0,
    };

    public static Shape<Corridor> Shape { get; } =
        new Mapping<Corridor>(Blank)
            .Required(
                "stops",
                ScenarioTables.Stops,
                (c, v) => c with { Stops = v },
                "The table of today's stops, with their hourly counts."
            )
            .Optional(
                "demand_factor",
                Number,
                (c, v) => c with { DemandFactor = v },
                "A factor on all of those counts."
            )
            .Required(
                "today",
                Today,
                (c, v) => c with { TodayHeadwayMinutes = v },
                "Today's service, such as {headway_minutes: 5}."
            )
            .Required(
                "service",
                Service,
                (c, v) => c with { Service = v },
                "The first and last departures, as {from, to}."
            )
            .Required(
                "grid_km",
                Number,
                (c, v) => c with { GridKm = v },
                "The spacing of the places where a stop may stand."
            )
            .Required(
                "stop_count",
                NumberOrRange,
                (c, v) => c with { StopCount = v },
                "Stops, terminals included, or {min, max} to choose."
            )
            .Required(
                "headway_minutes",
                NumberOrRange,
                (c, v) => c with { HeadwayMinutes = v },
                "The headway, or {min, max} to choose it."
            )
            .Required("bus_kmh", Number, (c, v) => c with { BusKmh = v }, "The cruising speed.")
            .Required("walk_kmh", Number, (c, v) => c with { WalkKmh = v }, "The walking speed.")
            .Required("dwell_hours", Number, (c, v) => c with { DwellHours = v }, "The dwell at a stop.")
            .Required(
                "charging_dwell_hours",
                Number,
                (c, v) => c with { ChargingDwellHours = v },
                "The dwell at a stop with a charger."
            )
            .Optional("terminal_hours", Number, (c, v) => c with { TerminalHours = v }, "The layover at a terminal.")
            .Required("kwh_per_km", Number, (c, v) => c with { KwhPerKm = v }, "The energy used on a km.")
            .Required("charger_kw", Number, (c, v) => c with { ChargerKw = v }, "The power of an on-route charger.")
            .Optional(
                "soc_min",
                Number,
                (c, v) => c with { SocMin = v },
                "The battery's floor, as a share of its size."
            )
            .Optional(
                "stops_km",
                FixedStops,
                (c, v) => c with { StopsKm = v ?? [.. c.Stops.Select(s => s.Km)] },
                "Stop positions to hold fixed, or today."
            )
            .Optional("battery_kwh", Number, (c, v) => c with { BatteryKwh = v }, "A battery size to hold fixed.")
            .Optional(
                "capacity",
                Number,
                (c, v) => c with { Capacity = v },
                "Passengers that a bus carries, which limits the headway."
            )
            .Optional(
                "boarding_seconds",
                Number,
                (c, v) => c with { BoardingSeconds = v },
                "The time that one passenger takes to board."
            )
            .Optional("costs", Costs, (c, v) => c with { Costs = v }, "The cost rates. An absent rate is 0.")
            .Shape;
}

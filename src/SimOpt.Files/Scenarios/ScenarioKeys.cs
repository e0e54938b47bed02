using static SimOpt.Files.Scalars;

namespace SimOpt.Files;

/// <summary>The top-level keys of <c>scenario.yaml</c>. They are read in the order given here.</summary>
internal static class ScenarioKeys
{
    private static readonly Shape<string> CodePage = Text.Select(
        (name, entry) =>
        {
            entry.Document.Reading.CodePage = CodePages.Named(name);
            return entry.Document.Reading.CodePage is null
                ? entry.Expected("a code page", "Write a name such as gbk or windows-1250.", name)
                : name;
        }
    );

    public static Shape<Scenario> Shape { get; } =
        new Mapping<Scenario>(new())
            .Optional("format", Whole, (s, _) => s, "The version of the file format: 1.")
            .Optional("name", Text, (s, v) => s with { Name = v }, "The title shown in reports.")
            .Optional("currency", Text, (s, v) => s with { Currency = v }, "The label of every money figure.")
            .Optional(
                "encoding",
                CodePage,
                (s, _) => s,
                "The code page of tables that are not Unicode, such as gbk. Detected if absent."
            )
            .Optional(
                "trips",
                TimetableKeys.Trips,
                (s, v) => s with { Trips = v },
                "The timetable: a CSV or xlsx file, relative to this one."
            )
            .Optional(
                "deadheads",
                ScenarioTables.Deadheads,
                (s, v) => s with { Deadheads = v },
                "The table of empty runs that can be driven."
            )
            .Optional(ColumnKeys.Key, ColumnKeys.Shape, (s, _) => s, "Your own headers and units in the tables.")
            .Optional(
                TimetableKeys.ServiceDayKey,
                TimetableKeys.ServiceDay.Later(),
                (s, _) => s,
                "The day to read from dated trips: a date, or the moment at which its 24 hours begin."
            )
            .Optional(
                TimetableKeys.TimeZoneKey,
                TimetableKeys.TimeZone.Later(),
                (s, _) => s,
                "The zone into which trips' times in UTC are turned, such as Europe/Zurich."
            )
            .Optional(
                "vehicle_types",
                VehicleKeys.Shape.List(),
                (s, v) => s with { VehicleTypes = v },
                "The kinds of vehicle to plan with."
            )
            .Optional("sites", SiteKeys.Shape.List(), (s, v) => s with { Sites = v }, "The depots and charging sites.")
            .Optional(
                "tariff",
                ProfileKeys.Tariff,
                (s, v) => s with { Tariff = v },
                "Steps {from, price}, one price, or a table with those columns."
            )
            .Optional(
                "grid_co2_kg_per_kwh",
                Number,
                (s, v) => s with { GridCo2KgPerKwh = v },
                "The CO₂ of each kWh that is bought."
            )
            .Optional(
                "temperature_c",
                ProfileKeys.Temperature,
                (s, v) => s with { TemperatureC = v },
                "Steps {from, value}, or one value."
            )
            .Optional(
                "rules",
                PlanningKeys.Rules,
                (s, v) => s with { Rules = v },
                "Operating rules that every plan keeps."
            )
            .Optional(
                "padding",
                PlanningKeys.Padding,
                (s, v) => s with { Padding = v },
                "Uniform margins that only the planner sees."
            )
            .Optional(
                "weights",
                PlanningKeys.Weights,
                (s, v) => s with { Weights = v },
                "The factor on each cost part in the objective; 1 if absent."
            )
            .Optional(
                "uncertainty",
                SimulationKeys.Uncertainty,
                (s, v) => s with { Uncertainty = v },
                "What varies in the simulation."
            )
            .Optional(
                "reliability",
                SimulationKeys.Reliability,
                (s, v) => s with { Reliability = v },
                "What a plan must achieve in the simulation."
            )
            .Optional(
                "dispatch",
                OneOf<Dispatch>(),
                (s, v) => s with { Dispatch = v },
                "How the simulated dispatcher treats the plan."
            )
            .Optional(
                "corridor",
                CorridorKeys.Shape,
                (s, v) => s with { Corridor = v },
                "A line to design, in place of a timetable."
            )
            .Shape.Select(RunTimeFactors.Apply);
}

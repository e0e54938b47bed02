using System.Text.Json.Nodes;
using static SimOpt.Files.Scalars;

namespace SimOpt.Files;

/// <summary>The keys of an item of <c>vehicle_types</c>.</summary>
internal static class VehicleKeys
{
    private const string ModelMeaning = "How energy use is reckoned: per-km, per-minute or regression.";

    private static readonly EnergyModel NoEnergy = new PerKmEnergy(0);

    private static readonly Shape<SocRange> Soc = new Mapping<SocRange>(new(0, 1))
        .Required("min", Number, (s, v) => s with { Min = v }, "The floor, as a share of the battery.")
        .Required(
            "max",
            Number,
            (s, v) => s with { Max = v },
            "The level at which a day starts, as a share of the battery."
        )
        .Shape;

    private static readonly Shape<ChargingStep> Step = new Mapping<ChargingStep>(default)
        .Required("soc", Number, (s, v) => s with { Soc = v }, "The state of charge from which the step holds.")
        .Required("power_kw", Number, (s, v) => s with { PowerKw = v }, "The most power that the battery takes there.")
        .Shape;

    private static readonly Shape<IReadOnlyList<AuxiliaryPoint>> Auxiliary = new Mapping<AuxiliaryPoint>(default)
        .Required("celsius", Number, (p, v) => p with { Celsius = v }, "An air temperature.")
        .Required("kw", Number, (p, v) => p with { Kw = v }, "What each unit draws at that temperature.")
        .Shape.List()
        .Or(node => node.Text is not null, Number.Select<IReadOnlyList<AuxiliaryPoint>>((kw, _) => [new(0, kw)]));

    private static readonly Shape<FuelUse> Fuel = new Mapping<FuelUse>(new(0))
        .Required(
            "per_km",
            Number,
            (f, v) => f with { PerKm = v },
            "The units of fuel, such as litres, that one vehicle uses on a km."
        )
        .Optional("price", Number, (f, v) => f with { Price = v }, "The price of a unit of fuel.")
        .Optional("co2_kg", Number, (f, v) => f with { Co2Kg = v }, "The CO₂ that a unit of fuel gives off.")
        .Shape;

    private static readonly Shape<VehicleCosts> Costs = new Mapping<VehicleCosts>(new())
        .Optional(
            "vehicle_per_day",
            Number,
            (c, v) => c with { VehiclePerDay = v },
            "Owning a vehicle for a day, without its battery."
        )
        .Optional(
            "battery_per_kwh_day",
            Number,
            (c, v) => c with { BatteryPerKwhDay = v },
            "Owning a kWh of battery for a day."
        )
        .Optional("service_per_hour", Number, (c, v) => c with { ServicePerHour = v }, "An hour on trips.")
        .Optional("service_per_km", Number, (c, v) => c with { ServicePerKm = v }, "A km on trips.")
        .Optional("deadhead_per_hour", Number, (c, v) => c with { DeadheadPerHour = v }, "An hour on deadheads.")
        .Optional("deadhead_per_km", Number, (c, v) => c with { DeadheadPerKm = v }, "A km on deadheads.")
        .Optional(
            "waiting_per_hour",
            Number,
            (c, v) => c with { WaitingPerHour = v },
            "An hour standing away from a depot."
        )
        .Optional(
            "charging_per_hour",
            Number,
            (c, v) => c with { ChargingPerHour = v },
            "An hour of charging before the last trip."
        )
        .Optional("per_charge", Number, (c, v) => c with { PerCharge = v }, "Each charge before the last trip.")
        .Optional("per_plug_in", Number, (c, v) => c with { PerPlugIn = v }, "Each plug-in, by day or night.")
        .Optional(
            "per_line_change",
            Number,
            (c, v) => c with { PerLineChange = v },
            "Each trip on another line than the trip before."
        )
        .Shape;

    private static readonly Mapping<RegressionEnergy> Regression = Model(
            "regression",
            new RegressionEnergy
            {
                Intercept = 0,
                LogKm = 0,
                LogMass = 0,
                LogMinutes = 0,
                PerDegree = 0,
                BestTemperatureC = 0,
                BodyKg = 0,
                BatteryWhPerKg = 0,
                PassengerKg = 0,
                MeanLoadShare = 0,
            }
        )
        .Required("intercept", Number, (e, v) => e with { Intercept = v }, "The constant term of ln kWh.")
        .Required("log_km", Number, (e, v) => e with { LogKm = v }, "The coefficient of ln km.")
        .Required(
            "log_mass",
            Number,
            (e, v) => e with { LogMass = v },
            "The coefficient of ln kg, for the whole platoon."
        )
        .Required("log_minutes", Number, (e, v) => e with { LogMinutes = v }, "The coefficient of ln minutes.")
        .Required(
            "per_degree",
            Number,
            (e, v) => e with { PerDegree = v },
            "The coefficient of each °C away from the best temperature."
        )
        .Required(
            "best_temperature_c",
            Number,
            (e, v) => e with { BestTemperatureC = v },
            "The temperature of least energy use."
        )
        .Required("body_kg", Number, (e, v) => e with { BodyKg = v }, "One unit's mass without its battery.")
        .Required("battery_wh_per_kg", Number, (e, v) => e with { BatteryWhPerKg = v }, "The battery's energy density.")
        .Required("passenger_kg", Number, (e, v) => e with { PassengerKg = v }, "One passenger's mass.")
        .Required(
            "mean_load_share",
            Number,
            (e, v) => e with { MeanLoadShare = v },
            "A trip's mean load, as a share of its passengers."
        );

    private static readonly Dictionary<string, Shape<EnergyModel>> Models = new()
    {
        ["per-km"] = Model("per-km", NoEnergy)
            .Required("kwh", Number, (_, v) => new PerKmEnergy(v), "What each unit uses on a km.")
            .Shape,
        ["per-minute"] = Model("per-minute", NoEnergy)
            .Required("kwh", Number, (_, v) => new PerMinuteEnergy(v), "What each unit uses in a minute of driving.")
            .Shape,
        ["regression"] = Regression.Shape.Select<EnergyModel>((model, _) => model),
    };

    private static readonly Shape<EnergyModel> Energy = new(ReadEnergy, () =>
        new() { ["oneOf"] = new JsonArray([.. Models.Values.Select(model => model.Schema())]) }
    );

    public static Shape<VehicleType> Shape { get; } =
        new Mapping<VehicleType>(new() { Id = "" })
            .Required("id", Text, (t, v) => t with { Id = v }, "The type's name, unique in the scenario.")
            .Required(
                "battery_kwh",
                NumberOrRange,
                (t, v) => t with { BatteryKwh = v },
                "The battery's rated size, or {min, max} to choose it."
            )
            .Required(
                "soc",
                Soc,
                (t, v) => t with { Soc = v },
                "The usable part of the battery, such as {min: 0.2, max: 0.9}."
            )
            .Required(
                "energy",
                Energy,
                (t, v) => t with { Energy = v },
                "The energy model, such as {model: per-km, kwh: 1.2}."
            )
            .Optional(
                "auxiliary_kw",
                Auxiliary,
                (t, v) => t with { AuxiliaryKw = v },
                "What each unit draws while it drives: a number, or points {celsius, kw}."
            )
            .Optional(
                "fuel",
                Fuel,
                (t, v) => t with { Fuel = v },
                "The fuel that it burns, in place of battery_kwh, soc and energy."
            )
            .InPlaceOf("battery_kwh", "soc", "energy", "auxiliary_kw", "charging_curve")
            .Optional(
                "capacity",
                Number,
                (t, v) => t with { Capacity = v },
                "Passengers that one vehicle carries. No limit if absent."
            )
            .Optional(
                "max_count",
                Whole,
                (t, v) => t with { MaxCount = v },
                "The most vehicles of this type. No limit if absent."
            )
            .Optional(
                "coupling",
                OneOf<Coupling>(),
                (t, v) => t with { Coupling = v },
                "Whether units form platoons, and who supplies the energy."
            )
            .Optional(
                "max_platoon",
                Whole,
                (t, v) => t with { MaxPlatoon = v },
                "The most units in a platoon. No limit if absent."
            )
            .Optional(
                "charging_curve",
                Step.List(),
                (t, v) => t with { ChargingCurve = v },
                "Limits on charging power, by rising soc."
            )
            .Optional("costs", Costs, (t, v) => t with { Costs = v }, "What a vehicle costs. An absent rate is 0.")
            .Shape;

    private static Mapping<T> Model<T>(string name, T defaults) =>
        new Mapping<T>(defaults).Required("model", Word(name), (e, _) => e, ModelMeaning);

    private static EnergyModel ReadEnergy(Entry entry)
    {
        if (entry.Node.Find("model") is not { } model)
            entry.Report("energy has no model.", $"Add it, as in {{model: per-km, kwh: 1.2}}. {ModelMeaning}");
        else if (Models.TryGetValue(Word([.. Models.Keys]).Read(entry.Child("model", model)), out var shape))
            return shape.Read(entry);
        entry.Document.MarkUnread(entry.Path);
        return NoEnergy;
    }
}

using static SimOpt.Files.Scalars;

namespace SimOpt.Files;

/// <summary>The keys of <c>rules</c>, <c>padding</c> and <c>weights</c>.</summary>
internal static class PlanningKeys
{
    private static readonly Shape<ChargeSlots> Slots = new Mapping<ChargeSlots>(new(0, 0))
        .Required("minutes", Whole, (s, v) => s with { Minutes = v }, "The length of a slot.")
        .Required(
            "every_minutes",
            Whole,
            (s, v) => s with { EveryMinutes = v },
            "Slots start at multiples of this, from midnight."
        )
        .Shape;

    public static Shape<Rules> Rules { get; } =
        new Mapping<Rules>(new())
            .Optional(
                "min_turn_minutes",
                Number,
                (r, v) => r with { MinTurnMinutes = v },
                "Time standing ready before each trip but the first."
            )
            .Optional(
                "first_turn_minutes",
                Number,
                (r, v) => r with { FirstTurnMinutes = v },
                "Time standing ready before the first trip."
            )
            .Optional(
                "max_wait_minutes",
                Number,
                (r, v) => r with { MaxWaitMinutes = v },
                "The longest stand away from a depot."
            )
            .Optional("min_charge_minutes", Number, (r, v) => r with { MinChargeMinutes = v }, "The shortest charge.")
            .Optional(
                "max_plug_ins",
                Whole,
                (r, v) => r with { MaxPlugIns = v },
                "The most plug-ins of one vehicle, the night included."
            )
            .Optional(
                "charge_slots",
                Slots,
                (r, v) => r with { ChargeSlots = v },
                "Each charge before a vehicle's last trip fills one slot."
            )
            .Optional(
                "repeats_daily",
                Flag,
                (r, v) => r with { RepeatsDaily = v },
                "Whether the night's charging is planned; true if absent."
            )
            .Shape;

    public static Shape<Padding> Padding { get; } =
        new Mapping<Padding>(new())
            .Optional(
                "recovery_minutes",
                Number,
                (p, v) => p with { RecoveryMinutes = v },
                "Time left free after every trip."
            )
            .Optional(
                "energy_reserve_share",
                Number,
                (p, v) => p with { EnergyReserveShare = v },
                "The share of the usable battery held back."
            )
            .Shape;

    public static Shape<Weights> Weights { get; } =
        new Mapping<Weights>(new())
            .Optional("vehicles", Number, (w, v) => w with { Vehicles = v }, "On owning the vehicles.")
            .Optional("batteries", Number, (w, v) => w with { Batteries = v }, "On owning the batteries.")
            .Optional("chargers", Number, (w, v) => w with { Chargers = v }, "On owning the chargers.")
            .Optional("electricity", Number, (w, v) => w with { Electricity = v }, "On the energy bought.")
            .Optional("time", Number, (w, v) => w with { Time = v }, "On the hourly costs.")
            .Optional(
                "charges",
                Number,
                (w, v) => w with { Charges = v },
                "On the fixed cost of each charge and plug-in."
            )
            .Optional("deadhead_distance", Number, (w, v) => w with { DeadheadDistance = v }, "On the km driven empty.")
            .Optional("demand_charge", Number, (w, v) => w with { DemandCharge = v }, "On the sites' peak draw.")
            .Optional("car_waiting", Number, (w, v) => w with { CarWaiting = v }, "On the cars' waiting.")
            .Optional("car_revenue", Number, (w, v) => w with { CarRevenue = v }, "On the cars' fees.")
            .Optional("stops", Number, (w, v) => w with { Stops = v }, "On a corridor's stops.")
            .Optional(
                "service_distance",
                Number,
                (w, v) => w with { ServiceDistance = v },
                "On the km driven in service."
            )
            .Optional(
                "passenger_time",
                Number,
                (w, v) => w with { PassengerTime = v },
                "On the time of a corridor's passengers."
            )
            .Optional("line_changes", Number, (w, v) => w with { LineChanges = v }, "On the changes of line.")
            .Optional("fuel", Number, (w, v) => w with { Fuel = v }, "On the fuel burnt.")
            .Shape;
}

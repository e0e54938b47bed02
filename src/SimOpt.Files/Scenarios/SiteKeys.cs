using static SimOpt.Files.Scalars;

namespace SimOpt.Files;

/// <summary>The keys of an item of <c>sites</c>.</summary>
internal static class SiteKeys
{
    private const double Absent = double.NaN;

    private static readonly CarWindow BlankWindow = new()
    {
        From = default,
        To = default,
        PerHour = 0,
        KwhMean = Absent,
    };

    private static readonly Shape<CarWindow> Window = new Mapping<CarWindow>(BlankWindow)
        .Required("from", Time, (w, v) => w with { From = v }, "When the window opens.")
        .Required("to", Time, (w, v) => w with { To = v }, "When it closes; past 24:00 for the next morning.")
        .Required(
            "per_hour",
            Number,
            (w, v) => w with { PerHour = v },
            "The mean number of cars that arrive in an hour."
        )
        .Optional(
            "kwh_mean",
            Number,
            (w, v) => w with { KwhMean = v },
            "The mean amount that a car wants. Required without amounts_table."
        )
        .Optional("kwh_variance", Number, (w, v) => w with { KwhVariance = v }, "The variance of that amount, in kWh².")
        .Optional(
            "wait_minutes",
            Number,
            (w, v) => w with { WaitMinutes = v },
            "A known mean wait, used in place of the queue formula."
        )
        .Optional(
            "use",
            OneOf<WindowUse>(),
            (w, v) => w with { Use = v },
            "Who has the chargers; choose leaves it to the planner."
        )
        .Shape;

    private static readonly Shape<FeeResponse> FeeResponse = new Mapping<FeeResponse>(
        new(ReferenceFee: 0, Elasticity: 0)
    )
        .Required("reference_fee", Number, (r, v) => r with { ReferenceFee = v }, "The fee at which per_hour holds.")
        .Required(
            "elasticity",
            Number,
            (r, v) => r with { Elasticity = v },
            "The percent of cars lost for 1% more fee."
        )
        .Shape;

    private static readonly Shape<CarDemand> Cars = new Mapping<CarDemand>(new() { PowerKw = 0, Windows = [] })
        .Required("power_kw", Number, (c, v) => c with { PowerKw = v }, "The power at which a car charges.")
        .Required(
            "windows",
            Window.List(),
            (c, v) => c with { Windows = v },
            "When cars come, in order and without overlap."
        )
        .Optional(
            "queue_places",
            Whole,
            (c, v) => c with { QueuePlaces = v },
            "How many cars can wait; further ones are turned away."
        )
        .Optional("fee_per_kwh", Number, (c, v) => c with { FeePerKwh = v }, "The service fee that a car pays.")
        .Optional(
            "fee_response",
            FeeResponse,
            (c, v) => c with { FeeResponse = v },
            "How the arrivals answer to the fee."
        )
        .Optional(
            "waiting_per_hour",
            Number,
            (c, v) => c with { WaitingPerHour = v },
            "The cost of one car waiting for an hour."
        )
        .Optional(
            "last_entry_minutes",
            Number,
            (c, v) => c with { LastEntryMinutes = v },
            "No car enters this close to the cars' end."
        )
        .Optional(
            "last_queue_minutes",
            Number,
            (c, v) => c with { LastQueueMinutes = v },
            "Queuing cars leave this close to that end."
        )
        .Optional(
            "min_period_minutes",
            Number,
            (c, v) => c with { MinPeriodMinutes = v },
            "The shortest run of windows with one use."
        )
        .Optional(
            "patience_minutes",
            Number,
            (c, v) => c with { PatienceMinutes = v },
            "A driver who has queued this long gives up."
        )
        .Optional(
            "amounts_table",
            ScenarioTables.Amounts,
            (c, v) => c with { AmountsKwh = v, Amounts = CarAmounts.Table },
            "A table of kwh to draw from."
        )
        .Optional(
            "amounts",
            OneOf<CarAmounts>(),
            (c, v) => c with { Amounts = v },
            "How the amounts vary round each window's mean."
        )
        .Shape.Select(FillMeans);

    private static readonly Shape<DemandCharge> DemandCharge = new Mapping<DemandCharge>(new(default, default, 0))
        .Required("from", Time, (c, v) => c with { From = v }, "When the priced hours begin.")
        .Required("to", Time, (c, v) => c with { To = v }, "When they end, perhaps on the next morning.")
        .Required(
            "per_kw_day",
            Number,
            (c, v) => c with { PerKwDay = v },
            "The daily cost of a kW of the highest draw in those hours."
        )
        .Shape;

    private static readonly Shape<IReadOnlyList<string>> Names = Text.List()
        .Or(node => node.Text is not null, Text.Select<IReadOnlyList<string>>((name, _) => [name]));

    public static Shape<Site> Shape { get; } =
        new Mapping<Site>(new() { Id = "" })
            .Required("id", Text, (s, v) => s with { Id = v }, "The place's name, as trips and deadheads give it.")
            .Optional(
                "depot",
                Flag,
                (s, v) => s with { Depot = v },
                "Whether vehicles may start and end their day here."
            )
            .Optional(
                "types",
                Names,
                (s, v) => s with { Types = v },
                "The only vehicle types that may charge or be based here."
            )
            .Optional(
                "max_vehicles",
                Whole,
                (s, v) => s with { MaxVehicles = v },
                "The most vehicles that start their day here."
            )
            .Optional(
                "chargers",
                NumberOrRange,
                (s, v) => s with { Chargers = v },
                "The number of chargers, or {min, max} to choose it."
            )
            .Optional(
                "power_kw",
                Number,
                (s, v) => s with { PowerKw = v },
                "The most power that one charger gives a bus."
            )
            .Optional(
                "efficiency",
                Number,
                (s, v) => s with { Efficiency = v },
                "The share of the grid's energy that reaches the battery; 1 if absent."
            )
            .Optional(
                "changeover_minutes",
                Number,
                (s, v) => s with { ChangeoverMinutes = v },
                "How long a charger is out of use after each unplugging."
            )
            .Optional(
                "charger_per_day",
                Number,
                (s, v) => s with { ChargerPerDay = v },
                "The cost of one charger for a day."
            )
            .Optional(
                "site_per_day",
                Number,
                (s, v) => s with { SitePerDay = v },
                "The daily cost of the site, if it has any charger."
            )
            .Optional(
                "tariff",
                ProfileKeys.Tariff,
                (s, v) => s with { Tariff = v },
                "The prices here, in place of the scenario's tariff."
            )
            .Optional(
                "grid_limit_kw",
                Number,
                (s, v) => s with { GridLimitKw = v },
                "The most that all buses here draw from the grid together."
            )
            .Optional(
                "demand_charge_per_kw_day",
                Number,
                (s, v) => s with { DemandChargePerKwDay = v },
                "The daily cost of a kW of peak draw."
            )
            .Optional(
                "demand_charges",
                DemandCharge.List(),
                (s, v) => s with { DemandCharges = v },
                "Prices on the peak draw in certain hours."
            )
            .Optional(
                "demand_window_minutes",
                Whole,
                (s, v) => s with { DemandWindowMinutes = v },
                "Priced peaks are means over windows of this length, counted from midnight."
            )
            .Optional("cars", Cars, (s, v) => s with { Cars = v }, "Private cars that share the chargers.")
            .Shape;

    private static CarDemand FillMeans(CarDemand cars, Entry entry)
    {
        var windows = cars.Windows.ToArray();
        foreach (var (index, window) in cars.Windows.Index().Where(pair => double.IsNaN(pair.Item.KwhMean)))
        {
            var list = entry.Child("windows", entry.Node.Find("windows")!);
            var item = list.Item(list.Node.Items![index], index);
            if (cars.AmountsKwh.Count > 0)
                windows[index] = window with { KwhMean = cars.AmountsKwh.Average() };
            else if (!entry.Document.IsUnread(item.PathOf("kwh_mean")))
                item.Child("kwh_mean", item.Node)
                    .Report(
                        $"{item.Name} has no kwh_mean.",
                        "Add the mean amount that a car wants, or an amounts_table."
                    );
        }

        return cars with
        {
            Windows = windows,
        };
    }
}

namespace SimOpt.Files;

/// <summary>Reads the rate structures of a URDB tariff, with their schedules.</summary>
/// <param name="tariff">The tariff.</param>
/// <param name="notHonoured">Takes a sentence for whatever is left out.</param>
internal sealed class UrdbRates(UrdbValue tariff, ICollection<string> notHonoured)
{
    private const double KwPerHorsepower = 0.7457;
    private const string Daily = " daily";

    /// <summary>A depot sells nothing back, so <c>sell</c> changes no bill.</summary>
    private static readonly string[] TierKeys = ["rate", "adj", "max", "unit", "sell"];

    public TimedRates Energy() => Scheduled("energy", EnergyTier);

    public TimedRates TimedDemand() =>
        Scheduled("demand", tier => DemandTier(tier, tariff.Find("demandrateunit") ?? tariff.Find("demandunits")));

    public TimedRates FlatDemand()
    {
        if (tariff.Find("flatdemandstructure") is not { } structure)
            return TimedRates.Free;
        var rates = Rates(structure, tier =>
            DemandTier(tier, tariff.Find("flatdemandunit") ?? tariff.Find("demandunits"))
        );
        var months = Schedule("flatdemandmonths", structure, rates.Count)?.Items(CalendarYear.Months, "month");
        return TimedRates.ByMonth(rates, months is null ? new int[CalendarYear.Months] : Periods(months, rates.Count));
    }

    private static int[] Periods(UrdbValue[] numbers, int count) =>
        Array.ConvertAll(numbers, number => number.WholeNumber(0, count - 1));

    /// <summary>A unit such as <c>kWh/kW daily</c>, in lower case and without the last word.</summary>
    private static (string Name, bool IsDaily) Unit(UrdbValue? written, string usual)
    {
        var name = written?.Text.Trim().ToLowerInvariant() ?? usual;
        return name.EndsWith(Daily, StringComparison.Ordinal) ? (name[..^Daily.Length], true) : (name, false);
    }

    private TimedRates Scheduled(string kind, Func<UrdbValue, TieredRate.Tier> readTier)
    {
        if (tariff.Find($"{kind}ratestructure") is not { } structure)
            return TimedRates.Free;
        var rates = Rates(structure, readTier);
        int[][] Months(string days) =>
            Schedule($"{kind}{days}schedule", structure, rates.Count) is { } schedule
                ? Array.ConvertAll(schedule.Items(CalendarYear.Months, "month"), month =>
                    Periods(month.Items(24, "hour"), rates.Count)
                )
                : TimedRates.Free.Weekdays;
        return new TimedRates(rates, Months("weekday"), Months("weekend"));
    }

    /// <summary>A schedule of periods; null if there is none, and only one period.</summary>
    private UrdbValue? Schedule(string key, UrdbValue structure, int periods) =>
        tariff.Find(key) is null && periods > 1
            ? throw structure.Refusal(Invariant($"has {periods} periods, but there is no {key}"), "Add it.")
            : tariff.Find(key);

    private List<TieredRate> Rates(UrdbValue structure, Func<UrdbValue, TieredRate.Tier> readTier) =>
        [.. structure.Items().Select(period => Rate(period, readTier))];

    private TieredRate Rate(UrdbValue period, Func<UrdbValue, TieredRate.Tier> readTier)
    {
        var written = period.Items();
        if (written.Length == 0)
            throw period.Refusal("has no tier", "Give it one, such as {\"rate\": 0.1}.");
        foreach (
            var (_, value) in written
                .SelectMany(tier => tier.Keys())
                .Where(key => !TierKeys.Contains(key.Name) && !key.Value.IsBlank)
        )
            notHonoured.Add($"{Wording.Printable(value.Place)} is not a key that SimOpt knows, and is left out.");

        var tiers = Array.ConvertAll(written, tier => readTier(tier));
        for (var index = 0; index < tiers.Length - 1; index++)
        {
            if (tiers[index].End is not > 0)
                throw written[index]
                    .Refusal("has no max above 0, though another tier follows it", "Say where it ends.");
            if (
                index > 0
                && tiers[index].End < tiers[index - 1].End
                && tiers[index].IsEndPerKw == tiers[index - 1].IsEndPerKw
            )
                throw written[index]
                    .Refusal("ends below the tier before it", "Count each max from 0, not from the tier's start.");
        }

        if (tiers[^1].End is not null)
            notHonoured.Add(
                $"{Wording.Printable(written[^1].Place)} is a last tier with a max. Its price is used beyond that too."
            );
        return new TieredRate([.. tiers[..^1], tiers[^1] with { End = null }]);
    }

    private TieredRate.Tier EnergyTier(UrdbValue tier)
    {
        const string PerPower = "kwh/";
        var written = tier.Find("unit");
        var (unit, isDaily) = Unit(written, usual: "kwh");
        var isPerKw = unit.StartsWith(PerPower, StringComparison.Ordinal);
        var kw = (
            unit == "kwh" ? 1
            : isPerKw ? KwIn(unit[PerPower.Length..])
            : null
        )
            ?? throw written!.Value.Refusal(
                $"is {Wording.Quote(written.Value.Text)}",
                "Use kWh, kWh/kW, kWh/kVA or kWh/hp, or one of them with 'daily'."
            );
        return new(Price(tier), tier.Find("max")?.Number() / kw) { IsEndDaily = isDaily, IsEndPerKw = isPerKw };
    }

    private TieredRate.Tier DemandTier(UrdbValue tier, UrdbValue? structureUnit)
    {
        var written = tier.Find("unit") ?? structureUnit;
        var (unit, isDaily) = Unit(written, usual: "kw");
        var kw = KwIn(unit)
            ?? throw written!.Value.Refusal(
                $"is {Wording.Quote(written.Value.Text)}",
                "Use kW, kVA or hp, or one of them with 'daily'."
            );
        return new(Price(tier) / kw, tier.Find("max")?.Number() * kw) { IsPriceDaily = isDaily };
    }

    private double Price(UrdbValue tier)
    {
        if (tier.Find("rate") is null)
            notHonoured.Add($"{Wording.Printable(tier.Place)} has no rate, and 0 is taken for it.");
        return (tier.Find("rate")?.Number() ?? 0) + (tier.Find("adj")?.Number() ?? 0);
    }

    /// <summary>The kW in a unit of power; null if it is none.</summary>
    private double? KwIn(string unit)
    {
        if (unit == "kva")
            notHonoured.Add("Demand in kVA is billed as kW, as if the power factor were 1.");
        return unit switch
        {
            "kw" or "kva" => 1,
            "hp" => KwPerHorsepower,
            _ => null,
        };
    }
}

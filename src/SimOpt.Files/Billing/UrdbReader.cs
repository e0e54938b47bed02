using System.Text.Json;

namespace SimOpt.Files;

/// <summary>Reads a tariff in the JSON format of OpenEI's Utility Rate Database.</summary>
internal sealed class UrdbReader
{
    private readonly UrdbValue tariff;
    private readonly Reading reading;
    private readonly List<string> notHonoured;

    private UrdbReader(UrdbValue tariff, Reading reading) =>
        (this.tariff, this.reading, notHonoured) = (tariff, reading, [.. UrdbKeys.NotHonoured(tariff)]);

    /// <exception cref="InputException">The file is not such a tariff, or a value in it makes no sense.</exception>
    public static UtilityTariff Read(string path, int year, Reading reading)
    {
        try
        {
            return new UrdbReader(Unwrapped(UrdbValue.Parse(path, reading), reading), reading).Tariff(year);
        }
        catch (InvalidOperationException)
        {
            throw new InputException(
                path,
                null,
                "This is not valid JSON: an escape in it spells half a character.",
                "Mend it."
            );
        }
    }

    /// <summary>The tariff itself, from within the list in which the database answers.</summary>
    private static UrdbValue Unwrapped(UrdbValue root, Reading reading)
    {
        var list = root.Json.ValueKind == JsonValueKind.Array ? root : root.Find("items");
        if (list?.Items() is not [var first, ..] items)
            return root;
        if (items.Length > 1)
            reading.Notes.Add(Invariant($"{root.File} holds {items.Length:N0} tariffs, of which the first is used."));
        return first with { Place = "" };
    }

    private static StandingCharge Standing(UrdbValue? amount, UrdbValue? unit)
    {
        var number = amount?.Number() ?? 0;
        return (unit?.Text.Split('/')[^1].Trim().ToLowerInvariant() ?? "month") switch
        {
            "day" => new StandingCharge(PerDay: number),
            "month" => new StandingCharge(PerMonth: number),
            "year" => new StandingCharge(PerYear: number),
            _ => throw unit!.Value.Refusal($"is {Wording.Quote(unit.Value.Text)}", "Use $/day, $/month or $/year."),
        };
    }

    private UtilityTariff Tariff(int year)
    {
        var rates = new UrdbRates(tariff, notHonoured);
        var (energy, timedDemand, flatDemand) = (rates.Energy(), rates.TimedDemand(), rates.FlatDemand());
        var hasDemand = timedDemand != TimedRates.Free || flatDemand != TimedRates.Free;
        if (energy == TimedRates.Free && !hasDemand)
            throw tariff.Refusal(
                "has no energyratestructure, and no demand charge",
                "Give a tariff as OpenEI's API returns it with detail=full."
            );
        if (energy == TimedRates.Free)
            Note("there is no energyratestructure, so energy costs nothing.");

        var usesBilledDemand =
            flatDemand != TimedRates.Free || energy.Rates.Any(rate => rate.Tiers.Any(tier => tier.IsEndPerKw));
        var ratchet = Ratchet(usesBilledDemand);
        var fuel = tariff
            .Find("fueladjustmentsmonthly")
            ?.Items(CalendarYear.Months, "month")
            .Select(month => month.Number());
        return new UtilityTariff
        {
            Year = year,
            Name = Wording.Printable(tariff.Find("name")?.Text ?? Path.GetFileName(tariff.File)),
            Energy = energy,
            FuelAdjustments = fuel?.ToArray() ?? new double[CalendarYear.Months],
            TimedDemand = timedDemand,
            FlatDemand = flatDemand,
            WindowMinutes = WindowMinutes(hasDemand),
            Ratchet = ratchet,
            Fixed = Fixed(),
            Least = Least(),
            NotHonoured = [.. notHonoured.Distinct()],
        };
    }

    private int WindowMinutes(bool hasDemand)
    {
        if (tariff.Find("demandwindow") is not { IsBlank: false } window)
        {
            if (hasDemand)
                Note(Invariant($"there is no demandwindow, so {YearTariff.UsualWindowMinutes} minutes are assumed."));
            return YearTariff.UsualWindowMinutes;
        }

        var minutes = window.WholeNumber(1, CalendarYear.MinutesPerDay);
        return CalendarYear.MinutesPerDay % minutes == 0
            ? minutes
            : throw window.Refusal(
                Invariant($"is {minutes} minutes, which do not divide a day"),
                "Use a window such as 15, 30 or 60."
            );
    }

    private Ratchet? Ratchet(bool usesBilledDemand)
    {
        const int MostMonthsBack = 120;
        if (tariff.Find("lookbackpercent") is not { IsBlank: false } percent)
            return null;
        var share = percent.Number();
        if (share is < 0 or > 100)
            throw percent.Refusal($"is {Wording.Quote(percent.Text)}", "Give a share from 0 to 1, such as 0.8.");
        if (share > 1)
        {
            share /= 100;
            Note(Invariant($"lookbackpercent is above 1, and is read as a share of {share}."));
        }

        var monthsBack = tariff.Find("lookbackrange")?.WholeNumber(0, MostMonthsBack) ?? 0;
        var months = tariff.Find("lookbackmonths") is { IsBlank: false } marked
            ? marked.Items(CalendarYear.Months, "month")
            : null;
        if (monthsBack == 0 && months is null)
            notHonoured.Add(
                "The ratchet is left out, since neither lookbackrange nor lookbackmonths says which months set it."
            );
        else if (!usesBilledDemand)
            notHonoured.Add(
                "The ratchet (lookbackpercent) is left out, since there is no flat demand charge for it to raise."
            );
        else
        {
            Note("the ratchet takes the year before to have had the same peaks as this one.");
            var counts = months?.Select(month => month.Flag()) ?? Enumerable.Repeat(true, CalendarYear.Months);
            return new Ratchet(share, monthsBack > 0 ? monthsBack : CalendarYear.Months, [.. counts]);
        }

        return null;
    }

    /// <summary>Later versions of the format give the charge a unit, and may keep the older key beside it.</summary>
    private StandingCharge Fixed() =>
        tariff.Find("fixedchargefirstmeter") is { IsBlank: false } amount
            ? Standing(amount, tariff.Find("fixedchargeunits"))
            : Standing(tariff.Find("fixedmonthlycharge"), unit: null);

    /// <summary>A month and a year may each have a least charge. The key with a unit replaces only its own.</summary>
    private StandingCharge Least()
    {
        var least = tariff.Find("mincharge") is { IsBlank: false } amount
            ? Standing(amount, tariff.Find("minchargeunits"))
            : default;
        if (least is { PerDay: 0, PerMonth: 0 })
            least = least with { PerMonth = tariff.Find("minmonthlycharge")?.Number() ?? 0 };
        if (least.PerYear == 0)
            least = least with { PerYear = tariff.Find("annualmincharge")?.Number() ?? 0 };
        return least;
    }

    private void Note(string note) => reading.Notes.Add($"{tariff.File}: {note}");
}

namespace SimOpt;

/// <summary>What a utility charges one meter through a calendar year.</summary>
internal abstract class YearTariff
{
    /// <summary>The demand window of most utilities, used where a tariff names none.</summary>
    public const int UsualWindowMinutes = 15;

    public required int Year { get; init; }

    public required string Name { get; init; }

    /// <summary>The minutes over which a peak is averaged. Windows are counted from midnight, and fill a day.</summary>
    public int WindowMinutes { get; init; } = UsualWindowMinutes;

    /// <summary>A sentence for each part of the tariff that the bills leave out.</summary>
    public IReadOnlyList<string> NotHonoured { get; init; } = [];

    /// <summary>Every price and every demand window begins at a multiple of so many minutes.</summary>
    protected abstract int StepMinutes { get; }

    /// <summary>An empty load, in steps that are fine enough for this tariff.</summary>
    public MeterLoad NewLoad() => new(Year, StepMinutes);

    /// <summary>The twelve bills for a load that came from <see cref="NewLoad"/>.</summary>
    public abstract MonthlyBill[] Bill(MeterLoad load);

    /// <summary>The mean of the tariff over some dates, as prices for the planner.</summary>
    /// <param name="dates">At least one date of the year.</param>
    /// <param name="firstHour">When the service day begins. Earlier hours take the next date's energy prices.</param>
    /// <param name="use">
    /// What the meter is expected to draw in a month; by default, little enough for the first tiers.
    /// </param>
    public abstract DailyTariff DailyForm(
        IReadOnlyCollection<DateOnly> dates,
        int firstHour = 0,
        MonthlyUse use = default
    );

    /// <summary>The longest step into which both spans of minutes divide.</summary>
    public static int CommonStep(int minutes, int otherMinutes) =>
        (int)System.Numerics.BigInteger.GreatestCommonDivisor(minutes, otherMinutes);

    /// <summary>The mean draw in one of a day's demand windows.</summary>
    protected double WindowKw(ReadOnlySpan<double> dayKwh, int window)
    {
        var steps = dayKwh.Length * WindowMinutes / CalendarYear.MinutesPerDay;
        var kwh = 0.0;
        foreach (var stepKwh in dayKwh.Slice(window * steps, steps))
            kwh += stepKwh;
        return kwh * 60 / WindowMinutes;
    }

    /// <summary>The mean over some dates of a price that is given for each date and minute of the day.</summary>
    protected DailyProfile MeanPrices(
        IReadOnlyCollection<DateOnly> dates,
        int firstHour,
        Func<DateOnly, int, double> price
    )
    {
        var steps = new List<DailyStep>();
        for (var minute = 0; minute < CalendarYear.MinutesPerDay; minute += StepMinutes)
        {
            var daysLater = minute < firstHour * 60 ? 1 : 0;
            var mean = dates.Average(date => price(CalendarYear.SameDayIn(Year, date.AddDays(daysLater)), minute));
            if (steps.Count == 0 || steps[^1].Value != mean)
                steps.Add(new DailyStep(new ClockTime(minute * 60), mean));
        }

        return new DailyProfile(steps);
    }
}

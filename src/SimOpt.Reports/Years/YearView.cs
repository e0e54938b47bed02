using System.Globalization;

namespace SimOpt.Reports;

/// <summary>All that a year's report shows.</summary>
/// <param name="Outline">What <c>year.yaml</c> says.</param>
/// <param name="Outcome">The plans and their figures.</param>
internal sealed record YearView(YearOutline Outline, YearOutcome Outcome)
{
    public static IReadOnlyList<string> ShortMonths { get; } =
        DateTimeFormatInfo.InvariantInfo.AbbreviatedMonthNames[..CalendarYear.Months];

    /// <summary>Null if each day type keeps its own prices.</summary>
    public YearTariff? Tariff { get; init; }

    public bool HasWeather { get; init; }

    /// <summary>Whether no day type sets a target, so that the usual ones were taken.</summary>
    public bool TargetsAreAssumed { get; init; }

    /// <summary>The rules that are broken, other than by a lack of energy, as sentences.</summary>
    public IReadOnlyList<string> Faults { get; init; } = [];

    public YearFigures Figures => Outcome.Figures;

    /// <summary>The first day type's scenario, for what they all share.</summary>
    public Scenario Scenario => Outcome.Plans[0].Scenario;

    public string Currency => Scenario.Currency;

    /// <summary>The types of which the fleet has any.</summary>
    public IEnumerable<VehicleType> Types => Scenario.VehicleTypes.Where(type => Outcome.Fleet.ContainsKey(type.Id));

    public static string MonthName(int month) => DateTimeFormatInfo.InvariantInfo.GetMonthName(month);

    /// <summary>Some months, with runs joined: <c>November to March</c>.</summary>
    public static string MonthsOf(IEnumerable<DateOnly> dates)
    {
        var months = dates.Select(date => date.Month).ToHashSet();
        if (months.Count == CalendarYear.Months)
            return "all year";

        static int After(int month, int steps) => CalendarYear.Wrap(month - 1 + steps, CalendarYear.Months) + 1;
        string RunFrom(int first)
        {
            var last = first;
            while (months.Contains(After(last, 1)))
                last = After(last, 1);
            return last == first ? MonthName(first) : $"{MonthName(first)} to {MonthName(last)}";
        }

        return Show.List(months.Order().Where(month => !months.Contains(After(month, -1))).Select(RunFrom));
    }

    /// <summary>An amount of money to the nearest whole unit.</summary>
    public string Money(double amount) => $"{Show.Number(amount, 0)} {Currency}".TrimEnd();

    /// <summary><c>1,200 (1,150 to 1,250)</c>, in whole units.</summary>
    public static string Whole(Figure figure)
    {
        var (mean, low, high) = (Show.Number(figure.Mean, 0), Show.Number(figure.Low, 0), Show.Number(figure.High, 0));
        return low == high ? mean : $"{mean} ({low} to {high})";
    }
}

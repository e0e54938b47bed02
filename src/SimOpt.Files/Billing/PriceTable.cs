using System.Text.RegularExpressions;

namespace SimOpt.Files;

/// <summary>Reads a table in which each price holds from its date and time until the next.</summary>
internal sealed partial class PriceTable
{
    /// <summary>A distance between rows is the table's own habit, and no gap, if so many of its rows have it.</summary>
    private const double HabitShare = 0.05;

    /// <summary>Prices so many times the usual one are probably in another unit.</summary>
    private const double SuspectRatio = 10;

    /// <summary>Far above a price in any currency, and low enough for bills to be added up exactly.</summary>
    private const double HighestPrice = 1e9;

    private const int DaysInWeek = 7;

    private static readonly string[] Words = ["price", "preis", "prix", "rate", "cost", "kwh", "mwh"];

    private readonly string path;
    private readonly Reading reading;
    private readonly List<DatedValue> rows;
    private readonly List<DateTime> starts;

    /// <summary>The longest that one of the table's prices holds.</summary>
    private readonly TimeSpan longestStep;

    private PriceTable(string path, Reading reading, List<DatedValue> rows)
    {
        (this.path, this.reading, this.rows) = (path, reading, rows);
        starts = rows.ConvertAll(row => row.At);
        var steps = starts.Zip(starts.Skip(1), (start, next) => next - start).ToList();
        var habits = steps.CountBy(step => step).Where(step => step.Value >= HabitShare * steps.Count);
        longestStep = habits.Select(step => step.Key).DefaultIfEmpty(steps.DefaultIfEmpty().Max()).Max();
    }

    /// <summary>When the last price stops holding.</summary>
    private DateTime End => starts[^1] + longestStep;

    /// <summary>The first date that is priced from its start.</summary>
    private DateOnly FirstDate => DateOnly.FromDateTime(starts[0].AddDays(1).AddTicks(-1));

    /// <summary>The last date that is priced to its end.</summary>
    private DateOnly LastDate => DateOnly.FromDateTime(End).AddDays(-1);

    public static DatedPrices Read(string path, int year, Reading reading, PriceTableOptions options)
    {
        var (header, rows) = DatedTable.Read(path, Words, year, options.TimeZone, reading);

        // Some markets leave an empty row for the hour that the clocks skip.
        rows.RemoveAll(row => row.IsMissing && ClockChanges.MayHappenAt(row.At));
        foreach (var row in rows.Where(row => row.IsMissing))
            reading.Problems.Add(path, row.Line, $"There is no price for {row.When}.", "Fill it in.");
        foreach (var row in rows.Where(row => Math.Abs(row.Value) > HighestPrice))
            reading.Problems.Add(path, row.Line, Invariant($"{row.Value} is too large for a price."), "Correct it.");
        reading.Problems.ThrowIfAny();

        var table = new PriceTable(path, reading, rows);
        table.CompleteOuterDays();
        return table.For(year, table.Divisor(header, options));
    }

    /// <summary>
    /// A year in UTC starts and ends within a local day. The year is taken to repeat, so the hours that stick out at
    /// one end fill the other.
    /// </summary>
    private void CompleteOuterDays()
    {
        var (start, end) = (starts[0], End);
        if (end.Year == start.Year || end < start.AddYears(1))
            return;

        if (end is { Month: 12, Day: 31 } && end > end.Date)
            Borrow(end, end.Date.AddDays(1), yearsAway: -1);
        var lacksTwelveMonths = LastDate.AddDays(1).AddYears(-1) < FirstDate;
        if (start > start.Date && (start.DayOfYear == 1 || lacksTwelveMonths))
            Borrow(start.Date, start, yearsAway: 1);
    }

    /// <summary>Gives some hours just outside the table the prices of the same hours in another year.</summary>
    private void Borrow(DateTime from, DateTime to, int yearsAway)
    {
        var shift = from.AddYears(yearsAway) - from;
        var opening = RowAt(from + shift) with { At = from };
        var later = rows.Select(row => row with { At = row.At - shift }).Where(row => from < row.At && row.At < to);
        List<DatedValue> borrowed = [opening, .. later];

        var place = from < starts[0] ? 0 : rows.Count;
        rows.InsertRange(place, borrowed);
        starts.InsertRange(place, borrowed.Select(row => row.At));
        Note(
            Invariant($"there are no prices from {opening.When} to {to:yyyy-MM-dd HH:mm}, ")
                + Invariant($"so those of the same hours in {from.Year + yearsAway} are used.")
        );
    }

    /// <summary>What turns the table's numbers into the currency for a kWh.</summary>
    private double Divisor(string header, PriceTableOptions options)
    {
        var named =
            header.Contains("MWh", StringComparison.OrdinalIgnoreCase) ? PriceTableOptions.PerMwh
            : Cents().IsMatch(header) ? PriceTableOptions.CentsPerKwh
            : null;
        var unit = options.Unit?.ToLowerInvariant() ?? named ?? PriceTableOptions.PerKwh;
        var divisor = unit switch
        {
            PriceTableOptions.PerKwh => 1,
            PriceTableOptions.CentsPerKwh => 100,
            PriceTableOptions.PerMwh => 1000,
            _ => throw new InputException(
                path,
                null,
                $"{Wording.Quote(unit)} is no unit of prices.",
                Wording.Suggest(unit, PriceTableOptions.Units)
            ),
        };

        var namesKwh = header.Contains("kWh", StringComparison.OrdinalIgnoreCase);
        var contradictsHeader = named is null ? namesKwh && unit == PriceTableOptions.PerMwh : unit != named;
        if (contradictsHeader)
        {
            throw new InputException(
                path,
                null,
                $"price_unit is {unit}, but the header {Wording.Quote(header)} names {named ?? "kWh"}.",
                "Remove price_unit, or rename the column."
            );
        }

        var mean = rows.Average(row => row.Value) / divisor;
        if (options.Unit is not null)
            return divisor;
        if (named is not null)
            Note(
                Invariant($"the prices under {Wording.Quote(header)} are divided by {divisor}, ")
                    + Invariant($"which gives a mean of {mean:0.####} a kWh.")
            );
        else if (options.UsualPrice is > 0 and var usual && mean > SuspectRatio * usual)
        {
            Note(
                Invariant($"the prices are taken as written, but their mean of {mean:0.####} a kWh is ")
                    + Invariant($"{mean / usual:N0} times the scenario's. If they are in cents, or for a MWh, ")
                    + "the bills are far too high: set price_unit to cents or mwh."
            );
        }

        return divisor;
    }

    private DatedPrices For(int year, double divisor)
    {
        var (first, last) = SourceDates(year);
        RequireNoGaps(first, last);
        var stepMinutes = starts
            .Select(start => start.Minute)
            .Aggregate(YearTariff.UsualWindowMinutes, YearTariff.CommonStep);

        double[] PricesOn(DateOnly date)
        {
            var midnight = Counterpart(date, first, last).ToDateTime(TimeOnly.MinValue);
            var steps = Enumerable.Range(0, CalendarYear.MinutesPerDay / stepMinutes);
            return [.. steps.Select(step => RowAt(midnight.AddMinutes(step * stepMinutes)).Value / divisor)];
        }

        return new DatedPrices(stepMinutes, [.. CalendarYear.Dates(year).Select(PricesOn)])
        {
            Year = year,
            Name = Path.GetFileName(path),
        };
    }

    private DatedValue RowAt(DateTime moment)
    {
        var found = starts.BinarySearch(moment);
        return rows[found >= 0 ? found : ~found - 1];
    }

    /// <summary>
    /// The year itself if the table has it, else its nearest whole year, else its last twelve months.
    /// </summary>
    private (DateOnly First, DateOnly Last) SourceDates(int year)
    {
        var firstWholeYear = FirstDate.AddDays(-1).Year + 1;
        var lastWholeYear = LastDate.AddDays(1).Year - 1;
        var (first, last) = (LastDate.AddDays(1).AddYears(-1), LastDate);
        if (firstWholeYear <= lastWholeYear)
        {
            var nearest = Math.Clamp(year, firstWholeYear, lastWholeYear);
            (first, last) = (new DateOnly(nearest, 1, 1), new DateOnly(nearest, 12, 31));
        }
        else if (first < FirstDate)
        {
            var startsLate = FirstDate.DayOfYear > 1 && LastDate.AddDays(1).DayOfYear == 1;
            throw new InputException(
                path,
                rows[startsLate ? 0 : ^1].Line,
                $"The prices run from {rows[0].When} to {rows[^1].When}, which does not cover a year.",
                Invariant($"Give prices for all of {year}, or for any twelve months in a row.")
            );
        }

        if (first != new DateOnly(year, 1, 1))
        {
            Note(
                Invariant($"the table does not cover {year}, ")
                    + Invariant($"so its prices from {first:yyyy-MM-dd} to {last:yyyy-MM-dd} are used. ")
                    + "Each date takes those of the nearest day of the year that falls on the same day of the week."
            );
        }

        return (first, last);
    }

    /// <summary>The date among twelve months that is nearest in the season, and is the same day of the week.</summary>
    private static DateOnly Counterpart(DateOnly date, DateOnly first, DateOnly last)
    {
        var sameDay = CalendarYear.SameDayIn(first.Year, date);
        if (sameDay < first)
            sameDay = CalendarYear.SameDayIn(first.Year + 1, date);
        return Enumerable
            .Range(-DaysInWeek, 2 * DaysInWeek + 1)
            .OrderBy(Math.Abs)
            .Select(sameDay.AddDays)
            .First(day => day.DayOfWeek == date.DayOfWeek && first <= day && day <= last);
    }

    private void RequireNoGaps(DateOnly first, DateOnly last)
    {
        var (from, to) = (first.ToDateTime(TimeOnly.MinValue), last.ToDateTime(TimeOnly.MaxValue));
        var changedYears = new HashSet<int>();
        foreach (var (before, after) in rows.Zip(rows.Skip(1)))
        {
            var gapStart = before.At + longestStep;
            if (after.At <= gapStart || after.At <= from || gapStart > to)
                continue;
            if (
                after.At - gapStart == TimeSpan.FromHours(1)
                && ClockChanges.MayHappenAt(gapStart)
                && changedYears.Add(gapStart.Year)
            )
            {
                Note(
                    $"the hour before {after.When} is missing, as when the clocks go forward. "
                        + "It takes the price before it."
                );
                continue;
            }

            reading.Problems.Add(
                path,
                after.Line,
                $"There is no price between those of {before.When} and {after.When}.",
                "Fill in the missing prices."
            );
        }

        reading.Problems.ThrowIfAny();
    }

    private void Note(string note) => reading.Notes.Add($"{path}: {note}");

    [GeneratedRegex(@"(?<![a-z])(cents?|ct|pence|[cp](?=\s*/\s*kwh))(?![a-z])|¢", RegexOptions.IgnoreCase)]
    private static partial Regex Cents();
}

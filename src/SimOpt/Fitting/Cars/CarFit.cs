using System.Text.Json.Nodes;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>The cars' arrival rates and amounts in each window, fitted to measured charges.</summary>
public sealed record CarFit : FitResult
{
    private const double AssumedPowerKw = 50;
    private const int LeastForOwnAmounts = 5;
    private const int Bins = 30;

    /// <summary>From a car that is parked for days to beyond any lorry's charger.</summary>
    private const double LeastPowerKw = 0.1;
    private const double MostPowerKw = 4000;

    private readonly CarSessions measured;
    private readonly List<WindowCounts> counts;
    private readonly double[] amounts;
    private readonly double? powerKw;
    private readonly double? flatError;
    private readonly DailyCounts daily;
    private readonly string? site;

    internal CarFit(CarSessions measured, IEnumerable<ClockSpan> spans, string? site)
        : base(measured.Rows)
    {
        (this.measured, this.site) = (measured, site);
        counts = [.. spans.Select(span => WindowCounts.Of(span, measured))];
        daily = new DailyCounts([.. measured.Days.Select((_, day) => counts.Sum(window => window.ByDay[day]))]);
        amounts = [.. measured.Sessions.Select(session => session.Kwh)];
        var timed = measured.Sessions.FindAll(session => session.Minutes > 0);
        powerKw =
            timed.Count == 0
                ? null
                : 60 * timed.Sum(session => session.Kwh) / timed.Sum(session => session.Minutes!.Value);
        if (powerKw is < LeastPowerKw or > MostPowerKw)
        {
            throw measured.Rows.Refusal(
                Invariant($"The cars draw {powerKw:G3} kW while plugged in, which suggests another unit."),
                "Name it, as in --column duration=HEADER:s or energy=HEADER:Wh."
            );
        }

        FitYaml.Require(measured.Rows, new Uncertainty { CarsDayCv = daily.DayCv.Mean }, cars: Cars);
        if (measured.Days.Count < 2 || counts.TrueForAll(window => window.Amounts.Count == 0))
            return;

        // Counts in single windows are mostly chance, so the held-out days are judged together.
        List<(double, double)> own = [],
            flat = [];
        foreach (
            var (seen, unseen) in Folds.Split([.. Enumerable.Range(0, measured.Days.Count)], day => day, Folds.Usual)
        )
        {
            double Mean(WindowCounts window, List<int> days) => days.Average(day => window.ByDay[day]);
            var flatRate = counts.Sum(window => Mean(window, seen)) / counts.Sum(window => window.Hours);
            own.AddRange(counts.Select(window => (Mean(window, seen), Mean(window, unseen))));
            flat.AddRange(counts.Select(window => (flatRate * window.Hours, Mean(window, unseen))));
        }

        (HeldOutError, flatError) = (Folds.Error(own), Folds.Error(flat));
    }

    /// <summary>
    /// The fitted demand, for <see cref="Site.Cars"/>. Every window is the cars'; the queue and the fees are not
    /// fitted.
    /// </summary>
    public CarDemand Cars => new() { PowerKw = powerKw ?? AssumedPowerKw, Windows = counts.ConvertAll(Window) };

    /// <summary>The mean amount of all the charges, in kWh.</summary>
    public double KwhMean => amounts.Mean();

    /// <summary>
    /// The coefficient of variation of the factor on a whole day's arrivals, for <see cref="Uncertainty.CarsDayCv"/>.
    /// </summary>
    public Figure DayCv => daily.DayCv;

    /// <summary>Whether the last third of the days saw clearly more or fewer cars than the first.</summary>
    public bool Drifts => daily.Drifts;

    /// <summary>The days over which the rates are reckoned.</summary>
    public int Days => measured.Days.Count;

    /// <inheritdoc/>
    public override double? HeldOutError { get; }

    /// <inheritdoc/>
    /// <remarks>All of it belongs in a site, so the day factor stands in a comment.</remarks>
    public override string Yaml => YamlWith($"# At the top level: uncertainty: {{{DayFactorYaml}}}");

    internal override string Overlay => YamlWith($"# At the top level.\nuncertainty:\n  {DayFactorYaml}");

    internal override string Title => "Cars' demand, fitted to measurements";

    private string DayFactorYaml => Invariant($"cars: {{day_cv: {DayCv.Mean:0.####}}}");

    private protected override Verdict Findings()
    {
        var outside = Rows - counts.Sum(window => window.Amounts.Count);
        var dispersion = counts.Average(window => window.Dispersion);
        List<string> points =
        [
            Drifts ? DriftWarning() : "",
            daily.DaysDiffer ? "" : "The days differ no more than chance allows, so no day factor is written.",
            "A record of charges lacks the cars that found the station full, "
                + "so these rates understate demand where it is often busy.",
            measured.GapDays > 0
                ? $"Not counted: {Show.Count(measured.GapDays, "day")} in gaps too long to be chance, "
                    + "taken as shut or unrecorded."
                : "",
            outside > 0 ? $"Outside the windows: {Show.Count(outside, "charge")}." : "",
            counts.Exists(w => w.Amounts.Count < LeastForOwnAmounts)
                ? $"A window with under {LeastForOwnAmounts} charges takes the amounts of the whole day."
                : "",
        ];
        return new Verdict(
            Drifts ? Tone.Doubtful : Tone.Neutral,
            $"{Show.Count(Rows, "charge")} over {Show.Count(Days, "day")}, "
                + $"with a mean of {Show.Number(KwhMean, 1)} kWh."
        )
        {
            Points = points.FindAll(point => point.Length > 0),
            Figures =
            [
                new(
                    "Held-out error",
                    Show.Percent(HeldOutError ?? double.NaN),
                    $"of a window's rate; one rate all day errs by {Show.Percent(flatError ?? double.NaN)}"
                ),
                new(
                    "Day to day",
                    Show.Percent(DayCv.Mean),
                    $"95% interval {Show.Percent(DayCv.Low)} to {Show.Percent(DayCv.High)}"
                ),
                new(
                    "Variance over mean",
                    Show.Number(dispersion, 2),
                    "of a window's daily count; chance alone gives 1"
                ),
            ],
            Tables =
            [
                new TextTable("Window", "Charges", "Cars an hour", "95% interval", "Mean kWh").Rows(counts, w =>
                    [
                        w.Span.ToString(),
                        Show.Number(w.Amounts.Count, 0),
                        Show.Number(w.Rate.Mean, 3),
                        Show.Interval(w.Rate),
                        Show.Number(Window(w).KwhMean, 1),
                    ]
                ),
            ],
        };
    }

    private protected override IEnumerable<Chart> Pictures()
    {
        var hours = measured
            .Sessions.CountBy(s => (int)(ClockTime.WithinDay(s.Second - counts[0].Span.From.Seconds) / 3600.0))
            .Select(hour => (From: counts[0].Span.From.Hours + hour.Key, Rate: hour.Value / (double)Days));
        yield return new Chart("Arrivals through the day", Axis.Clock(), Axis.Amount("Cars an hour"))
            .Boxes(
                "Measured, by the hour",
                hours.Select(hour => new Box(hour.From, hour.From + 1, 0, hour.Rate)),
                Palette.Sky
            )
            .Line(
                "Fitted, by the window",
                counts.SelectMany(w => new[] { (w.Span.From.Hours, w.Rate.Mean), (w.Span.To.Hours, w.Rate.Mean) }),
                Palette.Ink
            );

        var firstDay = measured.Days[0];
        var perDay = measured.Days.Zip(daily.Counts, (day, count) => (day - firstDay + 1.0, count));
        yield return new Chart(
            "Cars on each day",
            Axis.Amount("Day of the record") with
            {
                Whole = true,
            },
            Axis.Amount("Cars")
        )
        {
            Caption =
                "The fitted rates give the mean of all these days. A trend or a season shows as a slope or a wave.",
        }
            .Dots("Measured", perDay, Palette.Faint(Palette.Blue, 0.5), Reports.Chart.DotSizeFor(Days))
            .Level("Fitted", daily.Mean, Palette.Ink);

        var (width, mean, variance) = (amounts.Max() / Bins, KwhMean, amounts.Variance());
        if (variance < 1e-9)
            yield break;
        var curve = Enumerable
            .Range(2, 4 * Bins)
            .Select(i => i * width / 4)
            .Select(x => (x, Rows * width * Math.Exp(Gamma.PDFLn(mean * mean / variance, mean / variance, x))));
        yield return new Chart("Amounts charged", Axis.Amount("Amount (kWh)"), Axis.Amount("Charges"))
        {
            Caption =
                "The line is a gamma distribution with the same mean and variance. "
                + "If it fits badly, give the site an amounts_table.",
        }
            .Boxes(
                "Measured",
                amounts
                    .CountBy(kwh => (int)(kwh / width))
                    .Select(bin => new Box(bin.Key * width, (bin.Key + 1) * width, 0, bin.Value)),
                Palette.Sky
            )
            .Line("Fitted", curve, Palette.Ink);
    }

    private protected override JsonObject Parameters() =>
        new()
        {
            ["days"] = Days,
            ["gap_days"] = measured.GapDays,
            ["kwh_mean"] = SummaryJson.Number(KwhMean),
            ["power_kw"] = SummaryJson.Number(powerKw),
            ["day_cv"] = SummaryJson.Of(DayCv),
            ["drift"] = new JsonObject
            {
                ["drifts"] = Drifts,
                ["first_third_per_day"] = SummaryJson.Number(daily.EarlyMean),
                ["last_third_per_day"] = SummaryJson.Number(daily.LateMean),
            },
            ["windows"] = new JsonArray([.. counts.Zip(Cars.Windows, (own, window) => new JsonObject
                    {
                        ["from"] = window.From.ToString(),
                        ["to"] = window.To.ToString(),
                        ["charges"] = own.Amounts.Count,
                        ["per_hour"] = SummaryJson.Of(own.Rate),
                        ["kwh_mean"] = SummaryJson.Number(window.KwhMean),
                        ["kwh_variance"] = SummaryJson.Number(window.KwhVariance),
                    })]),
        };

    private static string WindowLine(CarWindow window) =>
        Invariant($"    - {{from: \"{window.From}\", to: \"{window.To}\", per_hour: {window.PerHour:0.####}, ")
        + Invariant($"kwh_mean: {FitYaml.Number(window.KwhMean)}, kwh_variance: {window.KwhVariance:0.#}, use: cars}}");

    private IEnumerable<string> SiteLines() =>
        [
            "cars:",
            Invariant(
                $"  power_kw: {Cars.PowerKw:0.##}   # {(powerKw is null ? "assumed" : "energy over time plugged in")}"
            ),
            "  windows:",
            .. Cars.Windows.Select(WindowLine),
        ];

    private string YamlWith(string dayFactor)
    {
        List<string> lines =
        [
            "# In the site. Add queue_places and the fees; use: choose lets the planner give a window to the buses.",
            .. FitYaml.For("sites", site, SiteLines()),
        ];
        if (daily.DaysDiffer)
            lines.Add(dayFactor);
        return string.Join('\n', lines);
    }

    private string DriftWarning() =>
        $"Demand drifts: the first third of the days had {Show.Number(daily.EarlyMean)} cars a day and the last "
        + $"{Show.Number(daily.LateMean)}, where the fitted rates give {Show.Number(daily.Mean)}. No day factor covers "
        + "a trend or a season. Fit the days that are like those you plan for, or scale per_hour.";

    private CarWindow Window(WindowCounts window)
    {
        var (mean, variance) = (
            window.Amounts.Count >= LeastForOwnAmounts ? window.Amounts.AsEnumerable() : amounts
        ).MeanVariance();
        var (from, to) = window.Span;
        return new()
        {
            From = from,
            To = to,
            PerHour = window.Rate.Mean,
            KwhMean = mean,
            KwhVariance = variance,
            Use = WindowUse.Cars,
        };
    }
}

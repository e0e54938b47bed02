using System.Text.Json.Nodes;
using MathNet.Numerics.Statistics;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>The departure lag and the bias and spread of run times, fitted to a record of operations.</summary>
public sealed record OperationsFit : FitResult
{
    private static readonly double LateAfterMinutes = new Reliability().LateAfterMinutes;

    private readonly List<Departure> departures;
    private readonly LagEstimate lag;
    private readonly RunTimeModel runTimes;

    internal OperationsFit(OperationsSamples measured, CancellationToken cancellation)
        : base(measured.Rows)
    {
        departures = measured.Departures;
        lag = new LagEstimate(departures);
        RunTimeModel? Fit(bool splitsDays) =>
            RunTimeModel.Fit(measured.Runs, againstTimetable: true, splitsDays, cancellation);
        runTimes = (measured.Runs.DistinctBy(run => run.Day).Count() > 1 ? Fit(splitsDays: true) : null)
            ?? Fit(splitsDays: false)!;
        FitYaml.Require(measured.Rows, runTimes.Uncertainty with { DepartureLagMinutes = lag.Quantiles });
    }

    /// <summary>The lag's quantiles, for <see cref="Uncertainty.DepartureLagMinutes"/>.</summary>
    public IReadOnlyList<double> DepartureLagMinutes => lag.Quantiles;

    /// <summary>
    /// The mean of measured over planned run time. <see cref="Yaml"/> divides it by line and hour where that pays.
    /// </summary>
    public Figure MeanRatio => runTimes.MeanRatio!.Value;

    /// <summary>The coefficient of variation of each trip's own factor on its run time.</summary>
    public Figure Cv => runTimes.Cv;

    /// <summary>That of the factor that a day shares; null if the record cannot show it, as with one day.</summary>
    public Figure? DayCv => runTimes.DayCv;

    /// <inheritdoc/>
    public override double? HeldOutError => runTimes.HeldOutError;

    /// <inheritdoc/>
    public override string Yaml =>
        string.Join(
            '\n',
            [
                "uncertainty:",
                $"  departure_lag_minutes: [{string.Join(", ", lag.Quantiles.Select(FitYaml.Number))}]",
                .. RunTimeOutput.Yaml(runTimes),
            ]
        );

    internal override string Title => "Operations, fitted to measurements";

    private double MedianLag => new DepartureLag(lag.Quantiles).Quantile(0.5);

    private Figure OnTimeShare =>
        Clustered.Share(departures.Select(each => (each.Cluster, each.Delay <= LateAfterMinutes)));

    private protected override Verdict Findings()
    {
        var ceiling = lag.ShareWithin(LateAfterMinutes);
        var headline =
            $"Buses that are ready leave with a median lag of {Show.Number(MedianLag, 1)} minutes, "
            + $"and runs take {Show.Percent(MeanRatio.Mean)} of their planned time.";
        return new Verdict(Tone.Neutral, headline)
        {
            Points = [.. Points(ceiling)],
            Figures =
            [
                new("On time, measured", Show.Percent(OnTimeShare.Mean), $"95% interval {Range(OnTimeShare)}"),
                new("On time, by the lag alone", Show.Percent(ceiling.Mean), $"95% interval {Range(ceiling)}"),
                .. RunTimeOutput.Figures(runTimes),
            ],
        };
    }

    private protected override IEnumerable<Chart> Pictures()
    {
        const int Points = 100;
        var shares = Enumerable.Range(1, Points - 1).Select(point => point / (double)Points).ToList();
        double[] delays = [.. departures.Select(each => each.Delay).Order()];
        var fitted = new DepartureLag(lag.Quantiles);
        var chart = new Chart(
            "Departures against the timetable",
            Axis.Number("Minutes after the timetabled time"),
            Axis.Share("Share that has left")
        )
        {
            Caption = "The gap between the lines is the delay that buses bring with them, which the simulator adds.",
        }
            .Line("Fitted lag", shares.Select(share => (fitted.Quantile(share), share)), Palette.Ink)
            .Line(
                "All measured departures",
                shares.Select(share => (SortedArrayStatistics.Quantile(delays, share), share)),
                Palette.Sky
            );
        return RunTimeOutput.Charts(runTimes).Prepend(chart);
    }

    private protected override JsonObject Parameters()
    {
        var summary = RunTimeOutput.Summary(runTimes);
        summary["departure_lag_minutes"] = new JsonArray([.. lag.Quantiles.Select(each => SummaryJson.Number(each))]);
        summary["turn_minutes"] = SummaryJson.Number(lag.SawLateBuses ? lag.TurnMinutes : null);
        summary["on_time_share"] = SummaryJson.Of(OnTimeShare);
        summary["lag_on_time_share"] = SummaryJson.Of(lag.ShareWithin(LateAfterMinutes));
        return summary;
    }

    private static string Range(Figure share) => $"{Show.Percent(share.Low)} to {Show.Percent(share.High)}";

    private IEnumerable<string> Points(Figure ceiling)
    {
        yield return $"The fit rests on {Show.Count(departures.Count, "departure")} and "
            + $"{Show.Count(runTimes.Runs.Count, "run time")} over {Show.Count(runTimes.Days, "day")}.";
        if (Math.Min(departures.Count, runTimes.Runs.Count) < Rows)
        {
            yield return "A trip gives no run time if its end is missing or is not credible, "
                + "and no departure if its block, the run before it or the end of that run is missing.";
        }

        if (ceiling.Mean < 1)
        {
            yield return $"With this lag no schedule gets more than {Show.Percent(ceiling.Mean)} of its departures "
                + $"away within {Show.Number(LateAfterMinutes)} minutes.";
        }

        if (lag.SawLateBuses)
        {
            yield return $"Buses that came in late left again after a median of {Show.Number(lag.TurnMinutes, 1)} "
                + "minutes. That is not in the lag; the simulator takes it from rules.min_turn_minutes.";
        }

        yield return RunTimeOutput.BiasFinding(runTimes)!;
        if (DayCv is null)
        {
            yield return "The record cannot show how days differ, so day_cv is not written and a scenario keeps its "
                + "own. The mean and the intervals hold for the measured traffic alone.";
        }
    }
}

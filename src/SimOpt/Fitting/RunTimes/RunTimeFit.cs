using System.Text.Json.Nodes;
using MathNet.Numerics.Distributions;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>The spread of run times, split into the part that a day shares and the part of each trip.</summary>
public sealed record RunTimeFit : FitResult
{
    private const double BandShare = 0.9;
    private const int Bins = 40;

    private readonly RunTimeSamples measured;
    private readonly VarianceSplit split;
    private readonly double? coverage;

    internal RunTimeFit(RunTimeSamples measured, VarianceSplit split)
        : base(measured.Rows)
    {
        (this.measured, this.split) = (measured, split);
        (Cv, DayCv) = split.Intervals(measured.Samples);
        var heldOut = (
            from fold in Folds.Split(measured.Samples, sample => sample.Day, Folds.Usual)
            let fit = VarianceSplit.Of(fold.Seen)
            from sample in fold.HeldOut
            where fit?.GroupMeans.ContainsKey(sample.Group) == true
            select (Miss: sample.Value - fit!.GroupMeans[sample.Group], fit.Sd)
        ).ToList();
        if (heldOut.Count == 0)
            return;
        HeldOutError = Folds.Error(heldOut.ConvertAll(run => (1.0, Math.Exp(run.Miss))));
        coverage = heldOut.Average(run =>
            Math.Abs(run.Miss) <= Normal.InvCDF(0, 1, (1 + BandShare) / 2) * run.Sd + 1e-12 ? 1 : 0
        );
    }

    /// <summary>The coefficient of variation of each trip's own factor.</summary>
    public Figure Cv { get; }

    /// <summary>The coefficient of variation of the factor that a day shares.</summary>
    public Figure DayCv { get; }

    /// <summary>The two together, for <see cref="Uncertainty.TravelTime"/>.</summary>
    public Spread Spread => split.Spread;

    /// <summary>The mean of measured over planned run time; null if the table has no planned times.</summary>
    public double? MeanRatio =>
        measured.AgainstTimetable ? measured.Samples.Average(sample => Math.Exp(sample.Value)) : null;

    /// <inheritdoc/>
    public override double? HeldOutError { get; }

    /// <inheritdoc/>
    public override string Yaml =>
        Invariant($"uncertainty:\n  travel_time: {{cv: {Spread.Cv:0.####}, day_cv: {Spread.DayCv:0.####}}}");

    internal override string Title => "Run times, fitted to measurements";

    private int Days => measured.Samples.DistinctBy(sample => sample.Day).Count();

    private protected override Verdict Findings() =>
        new(
            Tone.Neutral,
            $"Run times vary by {Show.Percent(Spread.Cv)} from trip to trip and by {Show.Percent(Spread.DayCv)} from day to day."
        )
        {
            Points =
            [
                $"The fit rests on {Show.Count(Rows, "run")} over {Show.Count(Days, "day")}, each measured against {measured.Yardstick}.",
                MeanRatio is { } ratio
                    ? $"Runs take {Show.Percent(ratio)} of their planned time on average. "
                        + "The simulator takes that as 100%, so correct the timetable for any difference."
                    : "Without planned times, differences that a timetable allows for, such as the peaks, count as spread too.",
            ],
            Figures =
            [
                new(
                    "Trip to trip",
                    Show.Percent(Cv.Mean),
                    $"95% interval {Show.Percent(Cv.Low)} to {Show.Percent(Cv.High)}"
                ),
                new(
                    "Day to day",
                    Show.Percent(DayCv.Mean),
                    $"95% interval {Show.Percent(DayCv.Low)} to {Show.Percent(DayCv.High)}"
                ),
                new(
                    "Held-out error",
                    Show.Percent(HeldOutError ?? double.NaN),
                    "of a run's time, on days that the fit did not see"
                ),
                new(
                    "Held-out runs in the band",
                    Show.Percent(coverage ?? double.NaN),
                    $"the fitted band should hold {Show.Percent(BandShare, 0)}"
                ),
            ],
        };

    private protected override IEnumerable<Chart> Pictures()
    {
        if (split.Sd < 1e-6)
            yield break;
        var (from, to) = (Math.Exp(-4 * split.Sd), Math.Exp(4 * split.Sd));
        var width = (to - from) / Bins;
        var counts = measured.Samples.CountBy(s =>
            Math.Clamp((int)Math.Floor((Math.Exp(s.Value - split.GroupMeans[s.Group]) - from) / width), 0, Bins - 1)
        );
        var curve = Enumerable
            .Range(0, 4 * Bins + 1)
            .Select(i => from + i * width / 4)
            .Select(x => (x, Rows * width * LogNormal.PDF(0, split.Sd, x)));
        yield return new Chart(
            "Run times against the usual",
            Axis.Share("Run time, as a share of the usual"),
            Axis.Amount("Runs")
        )
        {
            Caption = "The line is the fitted lognormal. The two end bars also hold the runs beyond them.",
        }
            .Boxes(
                "Measured",
                counts.Select(bin => new Box(from + bin.Key * width, from + (bin.Key + 1) * width, 0, bin.Value)),
                Palette.Sky
            )
            .Line("Fitted", curve, Palette.Ink);
    }

    private protected override JsonObject Parameters() =>
        new()
        {
            ["days"] = Days,
            ["cv"] = SummaryJson.Of(Cv),
            ["day_cv"] = SummaryJson.Of(DayCv),
            ["mean_ratio"] = SummaryJson.Number(MeanRatio),
            ["held_out_share_in_90_band"] = SummaryJson.Number(coverage),
        };
}

using System.Text.Json.Nodes;
using MathNet.Numerics.Distributions;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>What the fits of run times and of operations both write of a <see cref="RunTimeModel"/>.</summary>
internal static class RunTimeOutput
{
    private const int Bins = 40;
    private const int FactorDecimals = 3;

    /// <summary>A spread below this is the rounding of exact data, and leaves nothing to chart.</summary>
    private const double LeastSd = 1e-6;

    /// <summary>The lines of <c>travel_time</c>, indented to stand under <c>uncertainty</c>.</summary>
    public static IEnumerable<string> Yaml(RunTimeModel model)
    {
        var spread = model.Split.Spread;
        List<string> keys = [Invariant($"cv: {spread.Cv:0.####}")];
        if (model.DayCv is not null)
            keys.Add(Invariant($"day_cv: {spread.DayCv:0.####}"));
        if (model.Bias is { } bias)
            keys.Insert(0, Invariant($"mean: {bias.Mean:0.####}"));

        // Even an empty list is written, so that the factors of an earlier fit do not stay beside the new mean.
        var factors = Factors(model).Select(FactorLine).ToList();
        if (factors.Count > 0)
            return ["  travel_time:", .. keys.Select(key => "    " + key), "    factors:", .. factors];
        if (model.Bias is not null)
            keys.Add("factors: []");
        return [$"  travel_time: {{{string.Join(", ", keys)}}}"];
    }

    /// <summary>What was found of the bias; null without a timetable.</summary>
    public static string? BiasFinding(RunTimeModel model)
    {
        if (model is not { Bias: { } bias, MeanRatio: { } ratio })
            return null;
        static string Names(IEnumerable<BiasTerm> terms) => Show.List(terms.Select(term => term.Name));

        List<string> sentences = [$"Runs take {Show.Percent(ratio)} of their planned time on average."];
        if (bias.Terms.Count > 0)
        {
            sentences.Add(
                $"Factors by {Names(bias.Terms)} take {Show.Percent(bias.Gain, 0)} off the error on held-out runs, "
                    + "so they are written too."
            );
        }
        else if (bias.Tried.Count > 0)
        {
            sentences.Add($"Factors by {Names(bias.Tried)} do not clearly pay, so none is written.");
        }

        if (!bias.Tried.Any(term => term.ByLine))
            sentences.Add("The table gives no lines; --column line=HEADER names such a column.");
        return string.Join(' ', sentences);
    }

    public static IEnumerable<KeyFigure> Figures(RunTimeModel model)
    {
        static KeyFigure Spread(string label, Figure cv) =>
            new(label, Show.Percent(cv.Mean), $"95% interval {Show.Percent(cv.Low)} to {Show.Percent(cv.High)}");

        yield return Spread("Trip to trip", model.Cv);
        if (model.DayCv is { } dayCv)
            yield return Spread("Day to day", dayCv);
        yield return new(
            "Held-out error",
            Show.Percent(model.HeldOutError ?? double.NaN),
            $"of a run's time, on {(model.DayCv is null ? "runs" : "days")} that the fit did not see"
        );
        yield return new(
            "Held-out runs in the band",
            Show.Percent(model.HeldOutInBand ?? double.NaN),
            $"the fitted band should hold {Show.Percent(RunTimeModel.BandShare, 0)}"
        );
    }

    public static JsonObject Summary(RunTimeModel model) =>
        new()
        {
            ["days"] = model.Days,
            ["cv"] = SummaryJson.Of(model.Cv),
            ["day_cv"] = model.DayCv is { } dayCv ? SummaryJson.Of(dayCv) : null,
            ["mean_ratio"] = SummaryJson.Number(model.MeanRatio?.Mean),
            ["held_out_share_in_90_band"] = SummaryJson.Number(model.HeldOutInBand),
            ["mean"] = SummaryJson.Number(model.Bias?.Mean),
            ["factors"] = new JsonArray([.. Factors(model).Select(FactorJson)]),
        };

    public static IEnumerable<Chart> Charts(RunTimeModel model)
    {
        const int SdsShown = 4;
        const int CurvePointsPerBin = 4;
        var sd = model.Split.Sd;
        if (sd < LeastSd)
            yield break;

        var (from, to) = (Math.Exp(-SdsShown * sd), Math.Exp(SdsShown * sd));
        var width = (to - from) / Bins;
        var bars = model
            .Residuals.Select(run => Math.Exp(run.Value - model.Split.GroupMeans[run.Group]))
            .CountBy(ratio => Math.Clamp((int)Math.Floor((ratio - from) / width), 0, Bins - 1))
            .Select(bin => new Box(from + bin.Key * width, from + (bin.Key + 1) * width, 0, bin.Value));
        var curve = Enumerable
            .Range(0, CurvePointsPerBin * Bins + 1)
            .Select(point => from + point * width / CurvePointsPerBin)
            .Select(ratio => (ratio, model.Runs.Count * width * LogNormal.PDF(0, sd, ratio)));
        yield return new Chart(
            "Run times against the usual",
            Axis.Share("Run time, as a share of the usual"),
            Axis.Amount("Runs")
        )
        {
            Caption = "The line is the fitted lognormal. The two end bars also hold the runs beyond them.",
        }
            .Boxes("Measured", bars, Palette.Sky)
            .Line("Fitted", curve, Palette.Ink);
    }

    private static IEnumerable<(string? Line, int? Hour, double Factor)> Factors(RunTimeModel model) =>
        (model.Bias?.Factors.All ?? [])
            .Select(cell => cell with { Factor = Math.Round(cell.Factor, FactorDecimals) })
            .Where(cell => cell.Factor != 1);

    private static string FactorLine((string? Line, int? Hour, double Factor) cell)
    {
        var line = cell.Line is null ? "" : $"line: {FitYaml.Quote(cell.Line)}, ";
        var hour = cell.Hour is null ? "" : Invariant($"from: \"{cell.Hour:00}:00\", to: \"{cell.Hour + 1:00}:00\", ");
        return Invariant($"      - {{{line}{hour}factor: {cell.Factor}}}");
    }

    private static JsonObject FactorJson((string? Line, int? Hour, double Factor) cell) =>
        new()
        {
            ["line"] = cell.Line,
            ["hour"] = cell.Hour,
            ["factor"] = cell.Factor,
        };
}

using System.Text.Json.Nodes;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>
/// The spread of run times, split into the part that a day shares and the part of each trip, and their bias against
/// the timetable.
/// </summary>
public sealed record RunTimeFit : FitResult
{
    private readonly RunTimeModel model;
    private readonly string yardstick;

    internal RunTimeFit(RunTimeSamples measured, RunTimeModel model)
        : base(measured.Rows)
    {
        (this.model, yardstick) = (model, measured.Yardstick);
        FitYaml.Require(measured.Rows, model.Uncertainty);
    }

    /// <summary>The coefficient of variation of each trip's own factor.</summary>
    public Figure Cv => model.Cv;

    /// <summary>The coefficient of variation of the factor that a day shares.</summary>
    public Figure DayCv => model.DayCv!.Value;

    /// <summary>The two together, for <see cref="Uncertainty.TravelTime"/>.</summary>
    public Spread Spread => model.Split.Spread;

    /// <summary>The mean of measured over planned run time; null if the table has no planned times.</summary>
    public double? MeanRatio => model.MeanRatio?.Mean;

    /// <inheritdoc/>
    public override double? HeldOutError => model.HeldOutError;

    /// <inheritdoc/>
    public override string Yaml => string.Join('\n', ["uncertainty:", .. RunTimeOutput.Yaml(model)]);

    internal override string Title => "Run times, fitted to measurements";

    private protected override Verdict Findings() =>
        new(
            Tone.Neutral,
            $"Run times vary by {Show.Percent(Spread.Cv)} from trip to trip "
                + $"and by {Show.Percent(Spread.DayCv)} from day to day."
        )
        {
            Points =
            [
                $"The fit rests on {Show.Count(Rows, "run")} over {Show.Count(model.Days, "day")}, "
                    + $"each measured against {yardstick}.",
                RunTimeOutput.BiasFinding(model)
                    ?? "Without planned times no bias can be measured, and differences that a timetable allows for, "
                        + "such as the peaks, count as spread too.",
            ],
            Figures = [.. RunTimeOutput.Figures(model)],
        };

    private protected override IEnumerable<Chart> Pictures() => RunTimeOutput.Charts(model);

    private protected override JsonObject Parameters() => RunTimeOutput.Summary(model);
}

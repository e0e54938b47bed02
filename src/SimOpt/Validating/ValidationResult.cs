using System.Text.Json.Nodes;
using SimOpt.Files;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>What the simulator predicts, beside what was measured.</summary>
public sealed record ValidationResult : StudyResult
{
    private readonly Validation validation;

    internal ValidationResult(Validation validation)
    {
        this.validation = validation;
        var (provenance, reading) = (Provenance.Of(validation.Scenario), validation.Record.Rows.Reading);
        Provenance = provenance.With(reading.Files) with { Notes = [.. provenance.Notes, .. reading.Notes] };
    }

    /// <summary>Every comparison: for each metric that was measured, all trips, then each line and each hour.</summary>
    public IReadOnlyList<ValidatedFigure> Figures => validation.Figures;

    /// <summary>
    /// The verdict over all trips: <see cref="Agreement.Differs"/> if punctuality, run times or energy differ, and
    /// <see cref="Agreement.Agrees"/> if all of them that were measured agree.
    /// </summary>
    public Agreement Agreement
    {
        get
        {
            var topics = new ValidationVerdict(validation).ByTopic.Select(topic => topic.Agreement).ToList();
            if (topics.Count == 0 || topics.Contains(Agreement.Differs))
                return Agreement.Differs;
            return topics.Contains(Agreement.Unclear) ? Agreement.Unclear : Agreement.Agrees;
        }
    }

    /// <summary>The rows of the table that were compared.</summary>
    public int Rows => validation.Record.Rows.Used;

    internal override string Title =>
        validation.Scenario.Name is { Length: > 0 } name ? $"{name}: predicted and measured" : "Predicted and measured";

    /// <summary>One metric over all trips, such as <see cref="Metric.OnTimeShare"/>.</summary>
    /// <exception cref="KeyNotFoundException">The table has no measurements for it.</exception>
    public ValidatedFigure this[string metric] =>
        validation.Figures.Find(figure => figure.Metric == metric && figure.IsOverall)
        ?? throw new KeyNotFoundException(
            $"There is no metric '{metric}'. There are: "
                + $"{string.Join(", ", validation.Metrics.Select(each => each.Key))}."
        );

    internal override Verdict Verdict() => new ValidationVerdict(validation).Build();

    internal override IEnumerable<Section> Sections() => ValidationSections.Of(validation);

    internal override JsonObject Summary()
    {
        var metrics = new JsonObject();
        foreach (var figure in Figures.Where(figure => figure.IsOverall))
        {
            metrics[figure.Metric] = new JsonObject
            {
                ["count"] = figure.Count,
                ["observed"] = SummaryJson.Of(figure.Observed),
                ["predicted"] = SummaryJson.Of(figure.Predicted),
                ["agreement"] = SummaryJson.Name(figure.Agreement),
            };
        }

        return new()
        {
            ["name"] = validation.Scenario.Name,
            ["verdict"] = Verdict().Headline,
            ["agreement"] = SummaryJson.Name(Agreement),
            ["rows"] = Rows,
            ["rows_left_out"] = validation.Record.Rows.LeftOut,
            ["observed_days"] = validation.Record.Days,
            ["simulation"] = new JsonObject { ["days"] = validation.SimulatedDays, ["seed"] = validation.Seed },
            ["metrics"] = metrics,
        };
    }

    internal override void AddFiles(OutputFolder output)
    {
        new TidyTable<ValidatedFigure>("validation.csv", Figures)
            .Column("metric", figure => figure.Metric)
            .Column("line", figure => figure.Line)
            .Column("hour", figure => figure.Hour)
            .Column("count", figure => figure.Count)
            .Figure("observed", figure => figure.Observed)
            .Figure("predicted", figure => figure.Predicted)
            .Column("agreement", figure => SummaryJson.Name(figure.Agreement))
            .AddTo(output);

        var points = validation.Calibrations.SelectMany(
            calibration => calibration.Points,
            (calibration, point) => (calibration.Of, point.Level, point.Share)
        );
        new TidyTable<(Measured Of, double Level, Figure Share)>("calibration.csv", points)
            .Column("quantity", point => SummaryJson.Name(point.Of))
            .Column("level", point => point.Level)
            .Figure("observed_share", point => point.Share)
            .AddTo(output);
    }
}

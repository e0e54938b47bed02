using SimOpt.Reports;

namespace SimOpt;

/// <summary>Says in plain words where a model can be trusted.</summary>
internal sealed class ValidationVerdict(Validation validation)
{
    private const int MostNamed = 8;

    private static readonly string[] Topics =
    [
        ValidationMetric.Punctuality,
        ValidationMetric.RunTimes,
        ValidationMetric.Energy,
    ];

    /// <summary>Each topic that was measured, with its verdict over all trips.</summary>
    public IEnumerable<(string Topic, Agreement Agreement)> ByTopic =>
        validation.Metrics.GroupBy(metric => metric.Topic).Select(topic => (topic.Key, AgreementOf([.. topic])));

    public static string Word(Agreement agreement) =>
        agreement == Agreement.Unclear ? "too few data" : SummaryJson.Name(agreement);

    public static string HourText(int hour) => new ClockTime(hour * 3600).ToString();

    public Verdict Build()
    {
        var (tone, headline) = Headline();
        var table = new TextTable("Figure", "Measured", "Predicted", "Verdict").Rows(validation.Metrics, metric =>
        {
            var figure = validation.Overall(metric);
            return [metric.Label, metric.Text(figure.Observed), metric.Text(figure.Predicted), Word(figure.Agreement)];
        });
        var rows = validation.Record.Rows;
        return new Verdict(tone, headline)
        {
            Points =
            [
                .. Differences(),
                .. Places(),
                .. validation.Cautions,
                .. Basis(),
                .. rows.Omissions(),
                .. rows.Reading.Notes,
            ],
            Tables = [table],
        };
    }

    /// <summary>A spread that could not be tested does not undo the agreement of a mean.</summary>
    private Agreement AgreementOf(List<ValidationMetric> topic)
    {
        if (topic.Exists(metric => validation.Overall(metric).Agreement == Agreement.Differs))
            return Agreement.Differs;
        var meansAgree = topic.TrueForAll(metric =>
            metric.IsTail || validation.Overall(metric).Agreement == Agreement.Agrees
        );
        return meansAgree ? Agreement.Agrees : Agreement.Unclear;
    }

    private (Tone, string) Headline()
    {
        if (validation.Metrics.Count == 0)
            return (Tone.Bad, "The model does not match: it never completes any of the measured trips.");

        var topics = ByTopic.ToLookup(topic => topic.Agreement, topic => topic.Topic);
        var differsInPlaces = validation.Figures.Exists(figure =>
            !figure.IsOverall && figure.Agreement == Agreement.Differs
        );
        List<string> sentences = [];
        string Subject() => sentences.Count == 0 ? "The model" : "It";
        if (topics.Contains(Agreement.Differs))
            sentences.Add($"The model does not match the measured {Show.List(topics[Agreement.Differs])}.");
        if (topics.Contains(Agreement.Agrees))
        {
            var reserve = Topics.Any(topic => topics[Agreement.Agrees].Contains(topic) && Exceptions(topic).Count > 0)
                ? " overall, but not on every line or hour"
                : "";
            sentences.Add($"{Subject()} agrees with the measured {Show.List(topics[Agreement.Agrees])}{reserve}.");
        }

        if (topics.Contains(Agreement.Unclear))
            sentences.Add($"The record is too small to confirm or refute its {Show.List(topics[Agreement.Unclear])}.");

        var tone =
            topics.Contains(Agreement.Differs) ? Tone.Bad
            : topics.Contains(Agreement.Unclear) || differsInPlaces ? Tone.Doubtful
            : Tone.Good;
        return (tone, string.Join(' ', sentences));
    }

    /// <summary>For each topic that differs, which way the model errs and what may mend it.</summary>
    private IEnumerable<string> Differences()
    {
        var differing = validation.Metrics.Where(metric => validation.Overall(metric).Agreement == Agreement.Differs);
        foreach (var metric in differing.DistinctBy(metric => metric.Topic))
        {
            var figure = validation.Overall(metric);
            var isWorse = figure.Observed.Mean > figure.Predicted.Mean != (metric.Key == Metric.OnTimeShare);
            yield return $"Do not trust its {metric.Topic}: {Direction(metric, isWorse)}. {Remedy(metric.Topic)}";
        }
    }

    private static string Direction(ValidationMetric metric, bool isWorse) =>
        metric switch
        {
            { IsTail: true } => $"high values are {(isWorse ? "more" : "less")} common than it predicts",
            { Topic: ValidationMetric.Punctuality } => $"real buses are {(isWorse ? "less" : "more")} punctual",
            { Topic: ValidationMetric.RunTimes } => $"real runs take {(isWorse ? "longer" : "less time")}",
            _ => $"real buses use {(isWorse ? "more" : "less")}",
        };

    private string Remedy(string topic) =>
        topic switch
        {
            ValidationMetric.Punctuality when !validation.Scenario.Uncertainty.Lag().Exists =>
                "The scenario has no departure lag; fit operations measures one.",
            ValidationMetric.Punctuality =>
                "Check the lag and rules.min_turn_minutes against what fit operations finds.",
            ValidationMetric.RunTimes => "Their bias and spread can be measured with fit run-times or fit operations.",
            _ => "Check the temperature, and measure the model and its spread with fit energy.",
        };

    /// <summary>The lines and hours on which a topic differs.</summary>
    private List<(string? Line, int? Hour)> Exceptions(string topic) =>
        [
            .. validation
                .Metrics.Where(metric => metric.Topic == topic)
                .SelectMany(validation.Slices)
                .Where(figure => figure.Agreement == Agreement.Differs)
                .Select(figure => (figure.Line, figure.Hour))
                .Distinct(),
        ];

    private IEnumerable<string> Places()
    {
        foreach (var topic in Topics)
        {
            var places = Exceptions(topic)
                .ConvertAll(place => place.Hour is { } hour ? $"the hour from {HourText(hour)}" : $"line {place.Line}");
            if (places.Count > 0)
                yield return $"The model misses the {topic} of {Show.List(places, MostNamed)}.";
        }
    }

    private IEnumerable<string> Basis()
    {
        var record = validation.Record;
        yield return $"The comparison rests on {Show.Count(record.Trips.Count, "measured trip")} over "
            + $"{Show.Count(record.Days, "day")}, and {Show.Count(validation.SimulatedDays, "simulated day")}."
            + (record.Days < Clustered.LeastDays ? " So few days say little of other days' traffic and weather." : "");
        var untested = Topics.Except(validation.Metrics.Select(metric => metric.Topic)).ToList();
        if (untested.Count > 0)
            yield return $"Not tested, for want of measurements: {Show.List(untested)}.";
    }
}

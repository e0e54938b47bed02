using System.Text.Json.Nodes;
using SimOpt.Files;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>Two results side by side: cost, energy, seat use and reliability.</summary>
public sealed record Comparison : StudyResult
{
    private readonly ComparisonView view;

    internal Comparison(ResultDigest a, ResultDigest b) => view = CarCosts.Compare(a, b);

    /// <summary>The figures that at least one of the two has.</summary>
    public IReadOnlyList<ComparedFigure> Figures => [.. view.Lines.Select(line => line.Figure)];

    internal override string Title => "Two plans compared";

    /// <summary>
    /// One figure, by its name: <c>cost.total</c>, <c>energy_kwh</c>, <c>on_time_share</c> and so on.
    /// </summary>
    /// <exception cref="KeyNotFoundException">Neither result has it.</exception>
    public ComparedFigure this[string name] =>
        Figures.FirstOrDefault(figure => figure.Name == name)
        ?? throw new KeyNotFoundException(
            $"There is no figure '{name}'. There are: {string.Join(", ", Figures.Select(f => f.Name))}."
        );

    internal override Verdict Verdict() => ComparisonVerdict.Of(view);

    internal override IEnumerable<Section> Sections() => ComparisonSections.Of(view);

    internal override JsonObject Summary()
    {
        static JsonObject Side(ResultDigest side) =>
            new()
            {
                ["name"] = side.Name,
                ["currency"] = side.Currency,
                ["verdict"] = side.Verdict,
            };
        static JsonNode? Values(ComparedFigure figure) =>
            new JsonObject
            {
                ["a"] = SummaryJson.Number(figure.A?.Mean),
                ["b"] = SummaryJson.Number(figure.B?.Mean),
                ["difference"] = SummaryJson.Number(figure.Difference),
                ["change"] = SummaryJson.Number(figure.Change),
            };

        return new JsonObject
        {
            ["verdict"] = Verdict().Headline,
            ["a"] = Side(view.A),
            ["b"] = Side(view.B),
            ["pricing_note"] = view.PricingNote,
            ["figures"] = new JsonObject(Figures.Select(figure => KeyValuePair.Create(figure.Name, Values(figure)))),
        };
    }

    internal override void AddFiles(OutputFolder output) =>
        new TidyTable<ComparedFigure>("comparison.csv", Figures)
            .Column("figure", f => f.Name)
            .Figure("a", f => f.A)
            .Figure("b", f => f.B)
            .Column("difference", f => f.Difference)
            .Column("change", f => f.Change)
            .AddTo(output);
}

using System.Net;

namespace SimOpt;

[TypeFormatterSource(typeof(NotebookFormatter))]
public sealed partial record Plan : INotebookDisplay
{
    private const int DutiesDisplayed = 30;

    /// <summary>The fleet, its trips and its energy, in one line.</summary>
    public override string ToString() =>
        Invariant(
            $"Vehicles: {Duties.Count}, trips: {Platoons().Count}, chargers: {Design.ChargerCount}, energy: {EnergyKwh:0.##} kWh"
        );

    string INotebookDisplay.ToNotebookHtml()
    {
        static string Row(string tag, params string[] cells) =>
            $"<tr>{string.Concat(cells.Select(cell => $"<{tag} style=\"text-align: left\">{WebUtility.HtmlEncode(cell)}</{tag}>"))}</tr>";
        static string Step(Activity row) =>
            row.Kind switch
            {
                ActivityKind.Trip => $"{row.Start} trip {row.TripId}",
                ActivityKind.Deadhead => $"{row.Start} empty to {row.To}",
                _ => Invariant($"{row.Start} charge {row.EnergyKwh:0.#} kWh"),
            };

        var rows = Duties
            .Take(DutiesDisplayed)
            .Select(duty => Row("td", duty.Vehicle, duty.Type, string.Join(", ", duty.Activities.Select(Step))));
        var more = Duties.Count > DutiesDisplayed ? $"<p>… and {Duties.Count - DutiesDisplayed} more</p>" : "";
        return $"<p>{this}</p><table>{Row("th", "Vehicle", "Type", "Its day")}{string.Concat(rows)}</table>{more}";
    }
}

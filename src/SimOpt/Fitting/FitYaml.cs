using System.Globalization;

namespace SimOpt;

/// <summary>The pieces of <c>fit.yaml</c>, and the test that a scenario would take what it holds.</summary>
internal static class FitYaml
{
    /// <summary>A name in quotes, so that <c>007</c> or <c>a: b</c> stays as it is.</summary>
    public static string Quote(string name) =>
        $"'{Wording.Printable(name).Replace("'", "''", StringComparison.Ordinal)}'";

    /// <summary>A number to five significant digits, without an exponent.</summary>
    public static string Number(double value) =>
        double.Parse(value.ToString("G5", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            .ToString("0.############", CultureInfo.InvariantCulture);

    /// <summary>Lines that belong to a vehicle type or a site. With an id they go to that one alone.</summary>
    /// <param name="list">The scenario's key for the list of such items.</param>
    /// <param name="id">The item's id, or null.</param>
    /// <param name="lines">The lines.</param>
    public static IEnumerable<string> For(string list, string? id, IEnumerable<string> lines) =>
        id is null ? lines : [$"{list}:", $"  - id: {Quote(id)}", .. lines.Select(line => "    " + line)];

    /// <summary>Holds fitted values against the rules of a scenario.</summary>
    /// <exception cref="InputException">A scenario would refuse them.</exception>
    public static void Require(
        RowTally rows,
        Uncertainty uncertainty,
        EnergyModel? energy = null,
        CarDemand? cars = null
    )
    {
        var faults = Faults(uncertainty, energy, cars);
        if (faults.Count > 0)
        {
            throw rows.Refusal(
                $"The fit gives a value that no scenario may hold: {faults[0].Cause}",
                "Look for a wrong unit, and for rows that are far from the rest."
            );
        }
    }

    /// <summary>What a scenario would refuse in fitted values.</summary>
    public static List<ScenarioFault> Faults(Uncertainty uncertainty, EnergyModel? energy, CarDemand? cars)
    {
        var type = new VehicleType
        {
            Id = "fitted",
            BatteryKwh = 1,
            Soc = new(0, 1),
            Energy = energy ?? new PerKmEnergy(1),
        };
        var holder = new Scenario
        {
            Uncertainty = uncertainty,
            VehicleTypes = [type],
            Sites = [new Site { Id = "fitted", Cars = cars }],
        };

        // The holder lacks a timetable and more, which is no fault of the fit's.
        string[] fitted = ["uncertainty", "vehicle_types[0].energy", "sites[0].cars"];
        return ScenarioValidator
            .Faults(holder, carsAlone: false)
            .FindAll(fault => fitted.Any(path => fault.Path.StartsWith(path, StringComparison.Ordinal)));
    }
}

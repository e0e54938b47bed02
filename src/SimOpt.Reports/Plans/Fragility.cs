namespace SimOpt.Reports;

/// <summary>
/// Names the battery and the departure that are most likely to fail: from the simulated days, or else from the plan's
/// margins.
/// </summary>
internal static class Fragility
{
    public static IEnumerable<string> Of(PlanView view)
    {
        string?[] found = view.Simulation is { } days
            ? [view.ElectricDuties.Count > 0 ? SimulatedBattery(days) : null, SimulatedDeparture(days)]
            : [PlannedBattery(view), PlannedConnection(view)];
        var sentences = found.OfType<string>().ToList();
        return sentences.Count == 0 ? [] : [$"Most fragile: {string.Join("; ", sentences)}."];
    }

    private static string? SimulatedBattery(SimulationResult days) =>
        days
            .Vehicles.OrderByDescending(v => v.BelowFloorShare.Mean)
            .ThenBy(v => v.LowestSoc.Mean)
            .FirstOrDefault() switch
        {
            null => null,
            { BelowFloorShare.Mean: > 0 } worst => $"the battery of vehicle {worst.Vehicle} goes below its "
                + $"floor on {Show.Percent(worst.BelowFloorShare.Mean)} of days"
                + (worst.FailsOn is null ? "" : $", most often on {worst.FailsOn} at {worst.FailsAt}"),
            var lowest => $"the battery of vehicle {lowest.Vehicle} falls to "
                + $"{Show.Percent(lowest.LowestSoc.Mean)} on an average day, "
                + "though it never went below its floor",
        };

    private static string? SimulatedDeparture(SimulationResult days) =>
        days.Trips.MinBy(trip => trip.OnTimeShare.Mean) is { OnTimeShare.Mean: < 1 } worst
            ? $"trip {worst.TripId} at {worst.Departure} is late or cancelled "
                + $"on {Show.Percent(1 - worst.OnTimeShare.Mean)} of days"
            : null;

    private static string? PlannedBattery(PlanView view) =>
        view.ElectricDuties.MinBy(duty => duty.SpareKwh) is { } duty
            ? $"the battery of vehicle {duty.Vehicle} falls to {Show.Percent(duty.LowestSoc)}, "
                + $"{Show.Number(Math.Abs(duty.SpareKwh), 1)} kWh "
                + (duty.SpareKwh < -Tolerance.Kwh ? "below its floor" : "above its floor")
            : null;

    private static string? PlannedConnection(PlanView view) =>
        view
            .Duties.SelectMany(duty =>
                duty.Connections().Select(connection => (duty.Vehicle, connection.Trip, connection.SlackMinutes))
            )
            .OrderBy(connection => connection.SlackMinutes)
            .Select(c =>
                $"vehicle {c.Vehicle} has "
                + $"{(c.SlackMinutes > 0 ? $"{Show.Number(c.SlackMinutes)} min" : "no time")} to spare "
                + $"before trip {c.Trip.TripId} at {c.Trip.Start}"
            )
            .FirstOrDefault();
}

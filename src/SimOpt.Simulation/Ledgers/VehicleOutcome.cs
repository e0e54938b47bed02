using SimOpt.Simulation.Schedules;

namespace SimOpt.Simulation.Ledgers;

/// <summary>How a vehicle's battery fared on one day.</summary>
/// <param name="UsedKwh">The energy that it used for driving.</param>
/// <param name="Fuel">The units of fuel that it burnt.</param>
/// <param name="LowestSoc">Its lowest state of charge; 1 if it burns fuel.</param>
/// <param name="MarginKwh">Its least energy above the floor, over its whole duty even if it stranded.</param>
/// <param name="FailedOn">The drive on which it first went below the floor; null if it never did.</param>
/// <param name="IsStranded">Whether it ran empty.</param>
internal readonly record struct VehicleOutcome(
    double UsedKwh,
    double Fuel,
    double LowestSoc,
    double MarginKwh,
    PlannedRow? FailedOn,
    bool IsStranded
);

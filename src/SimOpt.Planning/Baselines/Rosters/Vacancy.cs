using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Baselines.Rosters;

/// <summary>A position on a trip that needs a vehicle.</summary>
/// <param name="Trip">The trip.</param>
/// <param name="Position">The position in its platoon, from 0 at the front.</param>
/// <param name="Platoon">The fleet of the units that the trip has already; null if it has none.</param>
internal readonly record struct Vacancy(TimedTrip Trip, int Position, Fleet? Platoon);

using SimOpt.Planning.Master;

namespace SimOpt.Planning.Pricing;

/// <summary>What column generation found.</summary>
/// <param name="Master">The problem.</param>
/// <param name="Solution">The last fractional answer; null if there was no time for one.</param>
/// <param name="Bound">
/// A lower bound over the network's duties, which is a proven one if the network is relaxed; negative infinity if none.
/// </param>
/// <param name="Converged">Whether it reached its tolerance.</param>
internal sealed record Relaxation(MasterProblem Master, MasterSolution? Solution, double Bound, bool Converged);

namespace SimOpt;

/// <summary>The ways to search for a plan.</summary>
public enum PlanMethod
{
    /// <summary>Whatever suits the scenario's size.</summary>
    Auto,

    /// <summary>Column generation in a search tree (Ji 2023).</summary>
    BranchAndPrice,

    /// <summary>Column generation with one dive (Gao 2023).</summary>
    Diving,

    /// <summary>Enumeration with a cloning particle swarm (Chang 2024); a baseline.</summary>
    ClonalPso,

    /// <summary>An adaptive genetic algorithm (Li 2020); a baseline.</summary>
    AdaptiveGa,

    /// <summary>A genetic algorithm for stops, then a charger model (Liu 2024); a baseline for corridors.</summary>
    CorridorGa,
}

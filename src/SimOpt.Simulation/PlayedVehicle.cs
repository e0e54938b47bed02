namespace SimOpt.Simulation;

/// <summary>How one vehicle fared on a <see cref="PlayedDay"/>.</summary>
internal readonly record struct PlayedVehicle
{
    /// <summary>Whether its battery stayed above the floor.</summary>
    public required bool IsClean { get; init; }

    public required bool IsStranded { get; init; }

    /// <summary>1 if it burns fuel.</summary>
    public required double LowestSoc { get; init; }

    /// <summary>Its least energy above the floor, over its whole duty even if it stranded.</summary>
    public required double MarginKwh { get; init; }

    /// <summary>How far below full that is.</summary>
    public required double DeepestKwh { get; init; }

    public required double UsedKwh { get; init; }

    /// <summary>The units of fuel that it burnt.</summary>
    public required double Fuel { get; init; }

    /// <summary>Its level at the end of the night.</summary>
    public required double FinalKwh { get; init; }

    /// <summary>
    /// What it lacks of full tomorrow. That is 0 if it stranded and is recovered, or if the plan leaves the night out.
    /// </summary>
    public required double MissingKwh { get; init; }
}

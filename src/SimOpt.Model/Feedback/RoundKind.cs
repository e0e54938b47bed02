namespace SimOpt;

/// <summary>Where a round's plan came from.</summary>
public enum RoundKind
{
    /// <summary>No margins beyond the scenario's own: the cheapest plan if nothing varies.</summary>
    Deterministic,

    /// <summary>The estimates that the caller gave.</summary>
    Given,

    /// <summary>Margins for each trip, or for a corridor's battery and layover, from the rounds before.</summary>
    Feedback,

    /// <summary>The same margins after every trip and in every battery.</summary>
    Padding,

    /// <summary>A longer search near the best round's margins.</summary>
    Polish,
}

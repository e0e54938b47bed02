namespace SimOpt.Planning.Charging;

/// <summary>How the wage for standing counts against the wage for a second on a charger, which replaces it.</summary>
internal enum StandingCredit
{
    /// <summary>Not at all, as if the stay will be cut to its charges.</summary>
    None,

    /// <summary>Until the second is free. A vehicle then unplugs once it has its energy.</summary>
    UpToFree,

    /// <summary>In full. A vehicle that charges then stays plugged in while that is cheaper than standing.</summary>
    Full,
}

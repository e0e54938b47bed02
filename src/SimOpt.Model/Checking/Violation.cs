namespace SimOpt;

/// <summary>One way in which a plan breaks a rule.</summary>
/// <param name="Rule">The rule broken.</param>
/// <param name="Message">Where and how, as a sentence.</param>
public sealed record Violation(PlanRule Rule, string Message)
{
    /// <summary>The vehicle concerned, if the fault is one vehicle's.</summary>
    public string? Vehicle { get; init; }

    /// <summary>The message.</summary>
    public override string ToString() => Message;
}

namespace SimOpt;

/// <summary>One way in which a plan breaks a rule.</summary>
public sealed record Violation
{
    internal Violation(PlanRule rule, string message) => (Rule, Message) = (rule, message);

    /// <summary>The rule broken.</summary>
    public PlanRule Rule { get; init; }

    /// <summary>Where and how, as a sentence.</summary>
    public string Message { get; init; }

    /// <summary>The vehicle concerned, if the fault is one vehicle's.</summary>
    public string? Vehicle { get; init; }

    /// <summary>The message.</summary>
    public override string ToString() => Message;
}

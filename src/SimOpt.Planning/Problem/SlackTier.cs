namespace SimOpt.Planning.Problem;

/// <summary>What the estimates charge for a connection with at least so many seconds of slack.</summary>
internal readonly record struct SlackTier(int Seconds, double Price);

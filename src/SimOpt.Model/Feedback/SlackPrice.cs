namespace SimOpt;

/// <summary>
/// What the planner is charged for each vehicle that has too little slack between a trip and its next. It is no part of
/// a plan's cost.
/// </summary>
/// <param name="UnderMinutes">The price applies if the slack beyond turning and recovery is under this.</param>
/// <param name="Price">The price, in units of the objective. Of the prices that apply, the highest counts.</param>
internal readonly record struct SlackPrice(double UnderMinutes, double Price);

namespace SimOpt.Planning.Master;

/// <summary>
/// A variable of the master problem that is not a duty: a site's chargers or peak power, or a trip's choice of fleet.
/// </summary>
internal sealed record SideVariable(double Cost, double Lower, double Upper, Coefficients Coefficients);

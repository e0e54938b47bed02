namespace SimOpt;

/// <summary>Bookable charging slots.</summary>
/// <param name="Minutes">The length of a slot, in minutes.</param>
/// <param name="EveryMinutes">Slots start at multiples of this many minutes, counted from midnight.</param>
public sealed record ChargeSlots(int Minutes, int EveryMinutes);

namespace SimOpt;

/// <summary>Bookable charging slots.</summary>
/// <param name="Minutes">The length of a slot.</param>
/// <param name="EveryMinutes">Slots start at multiples of this, counted from midnight.</param>
public sealed record ChargeSlots(int Minutes, int EveryMinutes);

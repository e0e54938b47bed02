namespace SimOpt;

/// <summary>A tariff in the form that a scenario of one day can hold.</summary>
/// <param name="Prices">The price of a further kWh through the day.</param>
/// <param name="PerKwDay">The daily price of the highest draw at any hour.</param>
/// <param name="Timed">The daily prices of the highest draw in certain hours, which may run past 24:00.</param>
/// <param name="WindowMinutes">The minutes over which a priced peak is averaged.</param>
internal sealed record DailyTariff(
    DailyProfile Prices,
    double PerKwDay,
    IReadOnlyList<(ClockSpan Hours, double PerKwDay)> Timed,
    int WindowMinutes
);

namespace SimOpt;

/// <summary>What happened in one simulated year. Dates go by their place in the year.</summary>
internal sealed class YearRecord(int dates)
{
    /// <summary>Null for a date without service.</summary>
    public Day?[] Days { get; } = new Day?[dates];

    /// <summary>For each meter, its twelve bills.</summary>
    public MonthlyBill[][] Bills { get; set; } = [];

    public double Fuel { get; set; }

    public double FuelCost { get; set; }

    public double Co2Kg { get; set; }

    public int Strandings { get; set; }

    public int ShortStarts { get; set; }

    /// <summary>One date's service.</summary>
    /// <param name="IsClean">Whether no trip was cancelled and no battery went below its floor.</param>
    /// <param name="Trips">Its departures.</param>
    /// <param name="OnTimeTrips">Those that were on time.</param>
    /// <param name="BoughtKwh">What it bought, the night after it included.</param>
    /// <param name="Duties">For each duty, whether its battery lasted, and how far below full it went.</param>
    internal sealed record Day(
        bool IsClean,
        int Trips,
        int OnTimeTrips,
        double BoughtKwh,
        (bool IsClean, float DeepestKwh)[] Duties
    );
}

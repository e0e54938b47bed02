namespace SimOpt.Planning.Problem;

/// <summary>
/// A trip in the planner's terms: numbered places, seconds, and the margins that padding and estimates give it.
/// </summary>
/// <param name="Index">Its rank by departure.</param>
/// <param name="Trip">The scenario's trip.</param>
/// <param name="From">Its origin.</param>
/// <param name="To">Its destination.</param>
/// <param name="Recovery">Seconds always left free after it.</param>
/// <param name="EnergyFactor">Its energy with the allowance, over its nominal energy.</param>
/// <param name="Releases">
/// The slack that may be left after it, each with its price: rising seconds from 0, falling prices to 0.
/// </param>
internal sealed record TimedTrip(
    int Index,
    Trip Trip,
    int From,
    int To,
    int Recovery,
    double EnergyFactor,
    (int Slack, double Price)[] Releases
)
{
    public int Departure { get; } = Trip.Departure.Seconds;

    public int Arrival { get; } = Trip.Arrival.Seconds;

    /// <summary>The price of leaving this many seconds beyond turning and recovery.</summary>
    public double SlackPrice(int seconds)
    {
        var release = Releases.Length - 1;
        while (release > 0 && Releases[release].Slack > seconds)
            release--;
        return Releases[release].Price;
    }
}

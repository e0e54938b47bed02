namespace SimOpt.Tests.Exact;

/// <summary>The steps of the <see cref="Grid"/> from <paramref name="From"/> up to <paramref name="To"/>.</summary>
internal readonly record struct Period(int From, int To)
{
    public int Length => To - From;

    public double Hours => (double)Length / Grid.StepsPerHour;

    public ClockTime Start => Grid.Time(From);

    public ClockTime End => Grid.Time(To);

    public IEnumerable<int> Steps => Enumerable.Range(From, Length);

    public bool Holds(int step) => From <= step && step < To;

    public bool Covers(Period other) => other.Length == 0 || (From <= other.From && other.To <= To);

    public bool Overlaps(Period other) => From < other.To && other.From < To;
}

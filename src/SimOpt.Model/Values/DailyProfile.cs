namespace SimOpt;

/// <summary>
/// A value that changes in steps and repeats every day, such as a tariff. The last step holds past midnight.
/// </summary>
public sealed class DailyProfile
{
    private readonly DailyStep[] steps;
    private readonly double[] startSeconds;
    private readonly double[] integralBefore;
    private readonly double dayIntegral;

    /// <summary>Builds a profile from steps in any order.</summary>
    /// <exception cref="ArgumentException">There is no step, or two start at the same time of day.</exception>
    public DailyProfile(IEnumerable<DailyStep> steps)
    {
        this.steps =
        [
            .. steps.Select(s => s with { From = new(ClockTime.WithinDay(s.From.Seconds)) }).OrderBy(s => s.From),
        ];
        if (this.steps.Length == 0 || this.steps.DistinctBy(s => s.From).Count() != this.steps.Length)
            throw new ArgumentException(
                "A daily profile needs at least one step, each at its own time of day.",
                nameof(steps)
            );

        startSeconds = [.. this.steps.Select(step => (double)step.From.Seconds)];
        integralBefore = new double[this.steps.Length];
        for (var i = 0; i < this.steps.Length; i++)
        {
            var until =
                i + 1 < this.steps.Length
                    ? this.steps[i + 1].From.Seconds
                    : this.steps[0].From.Seconds + ClockTime.SecondsPerDay;
            integralBefore[i] = dayIntegral;
            dayIntegral += this.steps[i].Value * (until - this.steps[i].From.Seconds);
        }
    }

    /// <summary>The steps, in order from midnight.</summary>
    public IReadOnlyList<DailyStep> Steps => steps;

    /// <summary>The same value all day.</summary>
    public static DailyProfile Constant(double value) => new([new DailyStep(default, value)]);

    /// <summary>The value at a moment.</summary>
    public double At(ClockTime time) => steps[Locate(time.Seconds).Step].Value;

    /// <summary>Each step's value and start.</summary>
    public override string ToString() =>
        string.Join(", ", steps.Select(step => Invariant($"{step.Value} from {step.From}")));

    /// <summary>
    /// The time-weighted mean between two moments given in seconds; the value at the start if no time passes.
    /// </summary>
    internal double Mean(double fromSeconds, double toSeconds) =>
        steps.Length == 1 || toSeconds - fromSeconds < 1e-3
            ? steps[Locate(fromSeconds).Step].Value
            : (Integral(toSeconds) - Integral(fromSeconds)) / (toSeconds - fromSeconds);

    private double Integral(double seconds)
    {
        var (days, step, into) = Locate(seconds);
        return days * dayIntegral + integralBefore[step] + steps[step].Value * into;
    }

    private (double Days, int Step, double SecondsInto) Locate(double seconds)
    {
        var days = Math.Floor((seconds - steps[0].From.Seconds) / ClockTime.SecondsPerDay);
        var within = seconds - days * ClockTime.SecondsPerDay;
        var found = Array.BinarySearch(startSeconds, within);
        var step = found >= 0 ? found : Math.Max(0, ~found - 1);
        return (days, step, within - steps[step].From.Seconds);
    }
}

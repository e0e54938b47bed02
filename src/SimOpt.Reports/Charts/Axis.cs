namespace SimOpt.Reports;

/// <summary>One axis of a chart. An end that is not given is fitted to the data.</summary>
internal sealed record Axis
{
    private const int LabelGap = 8;

    private static readonly double[] HourSteps = [1 / 60.0, 5 / 60.0, 0.25, 0.5, 1, 2, 3, 6, 12, 24];
    private static readonly double[] DecimalSteps = [1, 2, 5, 10];

    private Axis(string title) => Title = title;

    /// <summary>The quantity with its unit.</summary>
    public string Title { get; }

    public double? Min
    {
        get;
        init => field = Finite(value);
    }

    public double? Max
    {
        get;
        init => field = Finite(value);
    }

    /// <summary>Whether ticks fall on whole numbers only.</summary>
    public bool Whole { get; init; }

    private bool IsClock { get; init; }

    private bool IsShare { get; init; }

    private IReadOnlyList<string>? Names { get; init; }

    /// <summary>Numbers, fitted to the data at both ends.</summary>
    public static Axis Number(string title) => new(title);

    /// <summary>Numbers from zero.</summary>
    public static Axis Amount(string title) => new(title) { Min = 0 };

    /// <summary>Shares from 0 to 1, labelled as percentages.</summary>
    public static Axis Share(string title) => new(title) { IsShare = true };

    /// <summary>Hours since the service day's midnight, labelled as times of day.</summary>
    public static Axis Clock(double? fromHour = null, double? toHour = null) =>
        new("Time of day")
        {
            IsClock = true,
            Min = fromHour,
            Max = toHour,
        };

    /// <summary>
    /// Names at 0, 1, 2 and so on; downwards on a vertical axis. Names are skipped where they would crowd.
    /// </summary>
    public static Axis Categories(string title, IReadOnlyList<string> names) => new(title) { Names = names };

    /// <summary>Fixes the ends and the ticks for the values drawn.</summary>
    /// <param name="values">The data's coordinates on this axis.</param>
    /// <param name="pixels">The axis' length.</param>
    /// <param name="vertical">Whether it runs up the side.</param>
    public Scale Fit(IEnumerable<double> values, double pixels, bool vertical)
    {
        if (Names is not null)
            return FitNames(Names, pixels, vertical);

        var finite = values.Where(double.IsFinite).DefaultIfEmpty(Min ?? Max ?? 0).ToList();
        var (low, high) = (
            Min ?? Math.Min(finite.Min(), Max ?? double.MaxValue),
            Max ?? Math.Max(finite.Max(), Min ?? double.MinValue)
        );
        if (high - low < 1e-9 * Math.Max(1, Math.Abs(high)))
        {
            var margin = high == 0 ? 1 : Math.Abs(high) / 20;
            (low, high) = (Min ?? low - margin, IsShare && high == 1 && Min != 1 ? 1 : high + margin);
        }

        var step = Step((high - low) * (vertical ? 26 : 58) / pixels);
        var scale = WithTicks(low, high, step);
        while (
            !vertical
            && scale.Ticks.Count > 2
            && scale.WidestLabel + LabelGap > pixels * step / (scale.End - scale.Start)
        )
            scale = WithTicks(low, high, step = Step(step * 1.01));
        return scale;
    }

    private static double? Finite(double? end) => end is { } value && double.IsFinite(value) ? value : null;

    private static string TimeOfDay(double hours)
    {
        var second = ClockTime.WithinDay((int)Math.Round(hours * 3600));
        return new ClockTime(second == 0 && hours > 0 ? ClockTime.SecondsPerDay : second).ToString();
    }

    private static Scale FitNames(IReadOnlyList<string> names, double pixels, bool vertical)
    {
        var labels = names.Select(name => Plain.Abridge(name, vertical ? 30 : 15)).ToList();
        var needed = vertical ? Chart.LineHeight : labels.Select(Chart.TextWidth).DefaultIfEmpty().Max() + LabelGap;
        var every = Math.Max(1, (int)Math.Ceiling(needed * names.Count / pixels - 1e-9));
        var last = Math.Max(1, names.Count) - 0.5;
        var ticks = labels.Select((label, i) => ((double)i, label)).Where((_, i) => i % every == 0);
        return new Scale(vertical ? last : -0.5, vertical ? -0.5 : last, [.. ticks]) { HasGrid = false };
    }

    private Scale WithTicks(double low, double high, double step)
    {
        var rounding = IsClock ? Math.Min(step, 1) : step;
        low = Min ?? Math.Floor(low / rounding + 1e-9) * rounding;
        high = Max is { } max && max > low ? max : Math.Ceiling(high / rounding - 1e-9) * rounding;
        var first = Math.Ceiling(low / step - 1e-9);
        var ticks = Enumerable.Range(0, (int)(high / step - first + 1 + 1e-9)).Select(i => (first + i) * step);
        return new Scale(low, high, [.. ticks.Select(at => (at, Label(at, step)))]);
    }

    private double Step(double least)
    {
        if (IsClock && least <= HourSteps[^1])
            return HourSteps.First(step => step >= least);
        var power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return Math.Max(Whole ? 1 : 0, DecimalSteps.First(step => step * power >= least * (1 - 1e-9)) * power);
    }

    private string Label(double at, double step)
    {
        int Decimals(double unit) => Math.Clamp((int)Math.Ceiling(-Math.Log10(unit) - 1e-9), 0, 12);
        return IsClock ? TimeOfDay(at)
            : IsShare ? Show.Number(100 * at, Decimals(100 * step)) + "%"
            : Show.Number(at, Decimals(step));
    }
}

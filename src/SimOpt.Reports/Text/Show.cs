using System.Globalization;

namespace SimOpt.Reports;

/// <summary>Numbers and lists as a reader sees them, the same in every culture.</summary>
internal static class Show
{
    public const string Nothing = "–";

    /// <summary>A number with thousands separators and a fixed count of decimals.</summary>
    public static string Number(double value, int decimals) =>
        double.IsFinite(value)
            ? (Math.Round(value, decimals) + 0.0).ToString($"N{decimals}", CultureInfo.InvariantCulture)
            : Nothing;

    /// <summary>A number to about three significant digits, without trailing zeros.</summary>
    public static string Number(double value) =>
        double.IsFinite(value)
            ? (Math.Round(value, Decimals(value)) + 0.0).ToString("#,0.######", CultureInfo.InvariantCulture)
            : Nothing;

    public static string Money(double value, string currency) => $"{Number(value, 2)} {currency}".TrimEnd();

    /// <summary>A share as a percentage. Only all is shown as 100%, and only none as 0%.</summary>
    public static string Percent(double share, int decimals = 1)
    {
        var step = Math.Pow(10, -decimals);
        var percent = 100 * share;
        return !double.IsFinite(share) ? Nothing
            : percent > 1e-7 && percent < step / 2 ? $"<{Number(step, decimals)}%"
            : percent < 100 - 1e-7 && percent >= 100 - step / 2 ? $">{Number(100 - step, decimals)}%"
            : $"{Number(percent, decimals)}%";
    }

    /// <summary><c>97.1% (96.8% to 97.4%)</c>.</summary>
    public static string Percent(Figure share) => WithInterval(share, value => Percent(value), "");

    /// <summary><c>12.3 kWh (12.1 to 12.5)</c>.</summary>
    public static string Number(Figure figure, string unit = "") =>
        WithInterval(
            figure,
            value => figure.Low == figure.High ? Number(value) : Number(value, Decimals(figure.Mean)),
            unit
        );

    /// <summary><c>12.1 to 12.5</c>.</summary>
    public static string Interval(Figure figure) =>
        $"{Number(figure.Low, Decimals(figure.Mean))} to {Number(figure.High, Decimals(figure.Mean))}";

    /// <summary><c>1 trip</c>, <c>1,200 trips</c>.</summary>
    public static string Count(int count, string one, string? many = null) =>
        $"{Number(count, 0)} {(count == 1 ? one : many ?? one + "s")}";

    /// <summary><c>a, b and c</c>, or <c>a, b and 7 more</c>.</summary>
    public static string List(IEnumerable<string> items, int most = int.MaxValue)
    {
        List<string> all = [.. items];
        if (all.Count > most)
            all = [.. all.Take(most), $"{Number(all.Count - most, 0)} more"];
        return all.Count < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} and {all[^1]}";
    }

    /// <summary>An axis or column title with its unit, if there is one: <c>Cost (CNY a day)</c>.</summary>
    public static string Titled(string title, string unit) =>
        unit.Trim() is { Length: > 0 } text ? $"{title} ({text})" : title;

    /// <summary>Money for each day: <c>CNY a day</c>.</summary>
    public static string PerDay(string currency) => currency.Length > 0 ? $"{currency} a day" : "per day";

    /// <summary>The decimals that give a number three significant digits, or fewer if it is small.</summary>
    public static int Decimals(double value) =>
        Math.Abs(value) < 1e-9 || !double.IsFinite(value)
            ? 0
            : Math.Clamp((Math.Abs(value) < 0.1 ? 1 : 2) - (int)Math.Floor(Math.Log10(Math.Abs(value))), 0, 6);

    private static string WithInterval(Figure figure, Func<double, string> show, string unit)
    {
        var (mean, low, high) = (show(figure.Mean), show(figure.Low), show(figure.High));
        var interval =
            low == high ? ""
            : double.IsPositiveInfinity(figure.High) ? $" ({low} or more)"
            : $" ({low} to {high})";
        return $"{mean} {unit}".TrimEnd() + interval;
    }
}

using System.Globalization;

namespace SimOpt;

/// <summary>
/// A moment of the service day, in whole seconds from its midnight. It may pass 24:00, or come before 00:00.
/// </summary>
/// <param name="Seconds">Seconds since the service day's midnight.</param>
public readonly record struct ClockTime(int Seconds) : IComparable<ClockTime>
{
    internal const int SecondsPerDay = 86_400;

    /// <summary>Minutes since the service day's midnight.</summary>
    public double Minutes => Seconds / 60.0;

    /// <summary>Hours since the service day's midnight.</summary>
    public double Hours => Seconds / 3600.0;

    /// <summary>
    /// Reads <c>H:MM</c> or <c>H:MM:SS</c>. Only the hour takes a sign: <c>-1:50</c> is 23:50 of the evening before.
    /// </summary>
    /// <exception cref="FormatException">The text is not such a time.</exception>
    public static ClockTime Parse(string text) =>
        TryParse(text, out var time)
            ? time
            : throw new FormatException($"'{text}' is not a time. Write H:MM or H:MM:SS.");

    /// <summary>As <see cref="Parse"/>, but answers false where that throws.</summary>
    public static bool TryParse(string? text, out ClockTime time)
    {
        time = default;
        var parts = (text ?? "").Trim().Split(':');
        var seconds = 0;
        if (
            parts.Length is not (2 or 3)
            || !short.TryParse(parts[0], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var hours)
            || (hours == 0 && parts[0].StartsWith('-'))
            || !TrySixtieths(parts[1], out var minutes)
            || (parts.Length == 3 && !TrySixtieths(parts[2], out seconds))
        )
        {
            return false;
        }

        time = new ClockTime(hours * 3600 + minutes * 60 + seconds);
        return true;
    }

    /// <summary>The time from <paramref name="earlier"/> to <paramref name="later"/>.</summary>
    public static TimeSpan operator -(ClockTime later, ClockTime earlier) =>
        TimeSpan.FromSeconds(later.Seconds - earlier.Seconds);

    /// <summary>The moment a duration later, to the nearest second.</summary>
    public static ClockTime operator +(ClockTime time, TimeSpan duration) =>
        new(time.Seconds + (int)Math.Round(duration.TotalSeconds));

    /// <summary>Whether the left moment is earlier.</summary>
    public static bool operator <(ClockTime left, ClockTime right) => left.Seconds < right.Seconds;

    /// <summary>Whether the left moment is later.</summary>
    public static bool operator >(ClockTime left, ClockTime right) => left.Seconds > right.Seconds;

    /// <summary>Whether the left moment is no later.</summary>
    public static bool operator <=(ClockTime left, ClockTime right) => left.Seconds <= right.Seconds;

    /// <summary>Whether the left moment is no earlier.</summary>
    public static bool operator >=(ClockTime left, ClockTime right) => left.Seconds >= right.Seconds;

    /// <inheritdoc/>
    public int CompareTo(ClockTime other) => Seconds.CompareTo(other.Seconds);

    /// <summary><c>HH:MM</c>, with seconds only if there are any.</summary>
    public override string ToString() => Seconds % 60 == 0 ? ToLongString()[..^3] : ToLongString();

    /// <summary>Seconds into the day that holds the given second, 0 to 86,399.</summary>
    internal static int WithinDay(int seconds) => (seconds % SecondsPerDay + SecondsPerDay) % SecondsPerDay;

    /// <summary><c>HH:MM:SS</c>.</summary>
    internal string ToLongString()
    {
        var hours = (int)Math.Floor(Hours);
        var rest = Seconds - hours * 3600;
        return string.Create(CultureInfo.InvariantCulture, $"{hours:00}:{rest / 60:00}:{rest % 60:00}");
    }

    private static bool TrySixtieths(string text, out int value) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out value)
        && text.Length == 2
        && value < 60;
}

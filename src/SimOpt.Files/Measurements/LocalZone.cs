using NodaTime;
using NodaTime.TimeZones;

namespace SimOpt.Files;

/// <summary>A time zone, from the zone data that ships with SimOpt. The system may have none.</summary>
internal sealed class LocalZone
{
    private readonly DateTimeZone zone;

    /// <summary>Finds a zone by its IANA name or its name on Windows, in any letter case.</summary>
    /// <exception cref="InputException">There is no such zone.</exception>
    public LocalZone(string name)
    {
        var source = TzdbDateTimeZoneSource.Default;
        bool IsNamed(string id) => id.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase);
        var id = source.GetIds().FirstOrDefault(IsNamed)
            ?? source.WindowsMapping.PrimaryMapping.FirstOrDefault(pair => IsNamed(pair.Key)).Value;
        if (id is null)
        {
            var example = Wording.Nearest(name, source.GetIds()) ?? "Europe/Zurich";
            throw new InputException(
                null,
                null,
                $"{Wording.Quote(name)} is not a time zone.",
                $"Give a name such as {example}."
            );
        }

        zone = source.ForId(id);
    }

    /// <summary>
    /// What this zone's clocks show when a clock with the given offset from UTC shows a date and time.
    /// </summary>
    public Moment Convert(DateOnly date, ClockTime time, TimeSpan offset)
    {
        var utc = date.ToDateTime(TimeOnly.MinValue, DateTimeKind.Utc).AddSeconds(time.Seconds) - offset;
        var local = Instant.FromDateTimeUtc(utc).InZone(zone);
        return Moment.Of(local.ToDateTimeUnspecified(), local.Offset.ToTimeSpan());
    }

    /// <summary>The same for a time alone, which is known to fall on a local day.</summary>
    public Moment ConvertWithin(DateOnly localDay, ClockTime time, TimeSpan offset)
    {
        var first = Convert(localDay, time, offset);
        var daysOff = first.Date!.Value.DayNumber - localDay.DayNumber;
        return Convert(localDay.AddDays(-daysOff), time, offset) with { Date = localDay };
    }

    /// <summary>How far the zone's clocks are ahead of UTC at noon on a date.</summary>
    public TimeSpan OffsetAtNoon(DateOnly date) =>
        zone.AtLeniently(LocalDate.FromDateOnly(date) + LocalTime.Noon).Offset.ToTimeSpan();
}

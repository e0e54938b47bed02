namespace SimOpt;

/// <summary>One plug-in: the charge rows of a vehicle that follow each other without a gap.</summary>
internal sealed record ChargerStay(IReadOnlyList<Activity> Rows)
{
    public string Site => Rows[0].From;

    public ClockTime Start => Rows[0].Start;

    public ClockTime End => Rows[^1].End;

    /// <summary>What reaches the battery.</summary>
    public double Kwh => Rows.Sum(row => row.EnergyKwh);

    /// <summary>The plug-ins among one vehicle's rows, which are in order of time.</summary>
    public static List<ChargerStay> Among(IEnumerable<Activity> rows)
    {
        var stays = new List<List<Activity>>();
        Activity? before = null;
        foreach (var row in rows)
        {
            if (row.Kind == ActivityKind.Charge)
            {
                var staysPluggedIn = before is { Kind: ActivityKind.Charge } && before.End == row.Start;
                if (!staysPluggedIn)
                    stays.Add([]);
                stays[^1].Add(row);
            }

            before = row;
        }

        return [.. stays.Select(stay => new ChargerStay(stay))];
    }
}

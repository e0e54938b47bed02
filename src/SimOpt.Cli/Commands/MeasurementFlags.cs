namespace SimOpt.Cli;

/// <summary>The flags of the commands that read a table of measurements.</summary>
internal static class MeasurementFlags
{
    public static Flag<string> Zone { get; } =
        Flags.Text("--time-zone", "NAME", "Turn times in UTC into this zone's, such as Europe/Zurich.");

    /// <summary><c>--column</c>, with a command's own list of roles in its help.</summary>
    public static Flag<string[]> Column(string roles) =>
        new(
            "--column",
            "ROLE=HEADER[:UNIT]",
            $"Where the table holds something. Roles: {roles}. A time in UTC takes the unit utc. May be repeated.",
            text =>
                text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 }, { Length: > 0 }] pair
                    ? pair
                    : null,
            "Write it as in energy=consumption:J."
        )
        {
            Repeats = true,
        };

    /// <summary>The mapping that a command's <c>--column</c> gives. Of two for one role, the later counts.</summary>
    public static Dictionary<string, string> Columns(Invocation call, Flag<string[]> column) =>
        call.All(column).GroupBy(pair => pair[0]).ToDictionary(role => role.Key, role => role.Last()[1]);
}

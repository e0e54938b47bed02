namespace SimOpt.Files;

/// <summary>The columns of a table under the user's own headers and units, mapped as for a fit.</summary>
internal sealed class ColumnMap
{
    private readonly Dictionary<Role, MappedColumn> columns = new(ReferenceEqualityComparer.Instance);

    /// <param name="table">The table's name under <c>columns</c> in a scenario.</param>
    /// <param name="roles">What is to be read.</param>
    /// <param name="mapping">
    /// For some roles, <c>HEADER</c>, <c>HEADER:UNIT</c> or <c>:UNIT</c>; empty to read none.
    /// </param>
    public ColumnMap(string table, IEnumerable<Role> roles, IReadOnlyDictionary<string, string>? mapping)
    {
        foreach (var role in roles)
            columns[role] = Map(table, role, mapping?.GetValueOrDefault(role.Name));
    }

    public Column this[Role role] => columns[role].Column;

    public IEnumerable<Column> All => columns.Values.Select(mapped => mapped.Column);

    public bool Includes(Role role) => columns.ContainsKey(role);

    public string? Unit(Role role) => columns[role].Unit;

    public bool IsUtc(Role role) => columns[role].IsUtc;

    /// <summary>A cell's number in the role's first unit.</summary>
    public double Amount(TableRow row, Role role)
    {
        var (unit, number) = (Unit(role), row.Number(this[role]));
        return unit is null ? number : Array.Find(role.Quantity.Units, each => each.Name == unit).Convert(number);
    }

    /// <summary>A duration, which may also be written H:MM:SS.</summary>
    public double Minutes(TableRow row, Role role) =>
        row.Written(this[role]) is var text && text.Contains(':') && ClockTime.TryParse(text, out var time)
            ? time.Minutes
            : Amount(row, role);

    private static MappedColumn Map(string table, Role role, string? mapping)
    {
        if (mapping == "" && !role.Column.Required)
            return MappedColumn.Of(role.Quantity, null, required: false) with { Column = Column.None() };

        var mapped = MappedColumn.Of(role.Quantity, mapping, role.Column.Required);
        var key = $"{(table == ColumnKeys.Trips ? "" : $"{table}.")}{role.Name}";
        var units = role.Quantity.Units.Select(unit => unit.Name).ToList();
        var flag =
            units.Count > 0 ? $"--column {key}=HEADER:UNIT (units: {Wording.List(units)})" : $"--column {key}=HEADER";
        if (!mapped.IsNamed)
        {
            var advice = $"To keep your own header, give {flag}, or columns.{table}.{role.Name} in the scenario.";
            return mapped with { Column = role.Column with { Mapping = advice } };
        }

        var column = mapped.Column with
        {
            HoldsNumbers = role.Column.HoldsNumbers,
            Remedy = $"Correct columns.{table}.{role.Name}, or {flag}.",
        };
        return mapped with { Column = column };
    }
}

using static SimOpt.Files.Scalars;
using Columns = System.Collections.Immutable.ImmutableDictionary<string, string>;

namespace SimOpt.Files;

/// <summary>The keys of <c>columns</c>: the user's own headers and units, for each table.</summary>
internal static class ColumnKeys
{
    public const string Key = "columns";
    public const string Trips = "trips";
    public const string Deadheads = "deadheads";
    public const string Blocks = "blocks";

    private static readonly Dictionary<string, Shape<Columns>> Tables = new()
    {
        [Trips] = ShapeOf(TripTable.Roles),
        [Deadheads] = ShapeOf(ScenarioTables.DeadheadRoles),
        [Blocks] = ShapeOf(BlockTable.Roles),
    };

    /// <summary>Each table's mapping is read with the table, by <see cref="Of"/>.</summary>
    public static Shape<bool> Shape { get; } =
        Tables
            .Aggregate(new Mapping<bool>(true), (keys, table) =>
                keys.Optional(table.Key, table.Value.Later(), (_, v) => v, $"The columns of the {table.Key}.")
            )
            .Shape;

    /// <summary>A table's mapping; null if it has a fault, which is then reported.</summary>
    public static IReadOnlyDictionary<string, string>? Of(string table, Document document)
    {
        if (document.Root.Find(Key)?.Find(table) is not { } entry)
            return Columns.Empty;
        var mapping = Tables[table].Read(entry);
        return document.IsUnread(entry.Path) ? null : mapping;
    }

    /// <summary>The setting for <c>ROLE=HEADER</c> or <c>TABLE.ROLE=HEADER</c>; null if the text is neither.</summary>
    public static string? Setting(string text)
    {
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } role, var header])
            return null;
        var path = role.Contains('.') ? role : $"{Trips}.{role}";

        // Single quotes keep any punctuation from being read as YAML.
        return $"{Key}.{path}='{header.Replace("'", "''")}'";
    }

    private static Shape<Columns> ShapeOf(IEnumerable<Role> roles) =>
        roles
            .Aggregate(new Mapping<Columns>(Columns.Empty), (keys, role) =>
                keys.Optional(role.Name, Text, (mapping, v) => mapping.Add(role.Name, v), Meaning(role))
            )
            .Shape;

    private static string Meaning(Role role) =>
        role.Like is { } quantity
            ? $"HEADER or HEADER:UNIT, with a unit of: {Wording.List(quantity.Units.Select(unit => unit.Name))}."
            : $"The header of the column that holds {role.Name}.";
}

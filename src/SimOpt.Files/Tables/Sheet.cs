namespace SimOpt.Files;

/// <summary>One way to see a file as rows of cells: a sheet of a workbook, or a text split at one separator.</summary>
/// <param name="Name">The worksheet's name; null for text.</param>
/// <param name="Separator">What stands between the cells of a text; null for a worksheet.</param>
/// <param name="Rows">The rows, read afresh each time. Empty ones may be left out.</param>
internal sealed record Sheet(string? Name, char? Separator, IEnumerable<SheetRow> Rows);

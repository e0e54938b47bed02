using System.IO.Compression;

namespace SimOpt.Files;

/// <summary>Reads the visible sheets of a workbook, with each cell as the text that a clean CSV would hold.</summary>
internal static class WorkbookSheets
{
    private const string SaveAsCsv = "Save the one table as CSV.";

    public static bool IsWorkbook(byte[] bytes) => IsXls(bytes) || bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    public static bool IsXls(byte[] bytes) => bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static List<Sheet> Of(byte[] bytes, string path)
    {
        var sheets = Guard(path, () => IsXls(bytes) ? BinarySheets.Of(bytes) : Zipped(bytes, path));
        return sheets.ConvertAll(sheet => sheet with { Rows = Guarded(sheet.Rows, path) });
    }

    private static List<Sheet> Zipped(byte[] bytes, string path)
    {
        // The sheets read from the archive as they go. It holds nothing but memory.
        var zip = new ZipArchive(new MemoryStream(bytes));
        if (zip.Entries.Sum(entry => (double)entry.Length) > Limits.UnzippedWorkbookBytes)
            throw Limits.Exceeded(path, "The unzipped workbook", Limits.UnzippedWorkbookBytes, SaveAsCsv);
        Limits.RequirePlausible(zip.Entries, path, SaveAsCsv);
        if (zip.GetEntry("xl/workbook.bin") is not null)
            return BinarySheets.Of(bytes);
        return XlsxBook.Open(zip)?.VisibleSheets()
            ?? throw new InputException(
                path,
                null,
                "This is a zip file, or a spreadsheet such as ods, and not an xlsx workbook.",
                "Save the table as xlsx or CSV."
            );
    }

    private static IEnumerable<SheetRow> Guarded(IEnumerable<SheetRow> rows, string path)
    {
        using var cursor = rows.GetEnumerator();
        while (Guard(path, cursor.MoveNext))
            yield return cursor.Current;
    }

    private static T Guard<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // A damaged workbook fails in the zip, XML or cell layer, each with exceptions of its own.
            throw new InputException(
                path,
                null,
                $"The workbook cannot be read: {Wording.Printable(error.Message)}",
                "Save it again as xlsx or CSV, without a password."
            );
        }
    }
}

using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace SimOpt.Files;

/// <summary>
/// Reads the sheets of an xlsx or xls workbook, with each cell as the text that a clean CSV would hold.
/// </summary>
internal static class WorkbookSheets
{
    private const string Remedy = "Save it again as xlsx or CSV, without a password.";

    public static bool IsWorkbook(byte[] bytes) => IsXls(bytes) || bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    public static bool IsXls(byte[] bytes) => bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static List<Sheet> Of(byte[] bytes, string path) => Guard(path, () =>
        {
            if (!IsXls(bytes))
            {
                using var zip = new ZipArchive(new MemoryStream(bytes));
                if (zip.Entries.Sum(entry => (double)entry.Length) > Limits.UnzippedWorkbookBytes)
                    throw Limits.Exceeded(
                        path,
                        "The unzipped workbook",
                        Limits.UnzippedWorkbookBytes,
                        "Save the one table as CSV."
                    );
                Limits.RequirePlausible(zip.Entries, path, "Save the one table as CSV.");
                bytes = ErrorCells.AsText(bytes);
            }

            using var workbook = Open(bytes);
            var sheets = new List<Sheet>();
            for (var index = 0; index < workbook.ResultsCount; index++, workbook.NextResult())
            {
                if (workbook.VisibleState is null or "visible")
                    sheets.Add(new Sheet(workbook.Name, null, Rows(bytes, index, path)));
            }

            return sheets;
        });

    private static IExcelDataReader Open(byte[] bytes)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        return ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
    }

    private static IEnumerable<(int Line, string[] Cells)> Rows(byte[] bytes, int sheet, string path)
    {
        using var workbook = Guard(path, () => Open(bytes));
        for (var index = 0; index < sheet; index++)
            Guard(path, workbook.NextResult);
        for (var line = 1; Guard(path, workbook.Read); line++)
            yield return (line, [.. Enumerable.Range(0, workbook.FieldCount).Select(column => Text(workbook, column))]);
    }

    private static string Text(IExcelDataReader row, int column) =>
        row.GetValue(column) switch
        {
            null => "",
            TimeSpan duration => Clock(duration),

            // A time without a date counts from the workbook's first day, in either of the two date systems.
            DateTime { Year: <= 1900 } time => Clock(time - new DateTime(1899, 12, 31)),
            DateTime { Year: 1904 } time => Clock(time - new DateTime(1904, 1, 1)),
            DateTime date => date.AddMilliseconds(500).ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),

            // An id shown as 007 is stored as 7.
            double id
                when double.IsInteger(id)
                    && row.GetNumberFormatString(column) is ['0', _, ..] format
                    && format.All(c => c == '0') => id.ToString(format, CultureInfo.InvariantCulture),
            double number => number.ToString("G15", CultureInfo.InvariantCulture),
            string text => Spelling.Canonical(text),
            var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
        };

    private static string Clock(TimeSpan time) => (default(ClockTime) + time).ToLongString();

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
                Remedy
            );
        }
    }
}

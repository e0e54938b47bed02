using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace SimOpt.Files;

/// <summary>Reads the sheets of a workbook in one of Excel's binary formats, such as xls.</summary>
internal static class BinarySheets
{
    public static List<Sheet> Of(byte[] bytes)
    {
        using var workbook = Open(bytes);
        var sheets = new List<Sheet>();
        for (var index = 0; index < workbook.ResultsCount; index++, workbook.NextResult())
        {
            if (workbook.VisibleState is not (null or "visible"))
                continue;
            var merges = Array.ConvertAll(workbook.MergeCells ?? [], range => new MergedCell(
                range.FromRow + 1,
                range.ToRow + 1,
                range.FromColumn,
                range.ToColumn
            ));
            sheets.Add(new Sheet(workbook.Name, null, MergedCell.Attach(Rows(bytes, index), merges)));
        }

        return sheets;
    }

    private static IExcelDataReader Open(byte[] bytes)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        return ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
    }

    private static IEnumerable<SheetRow> Rows(byte[] bytes, int sheet)
    {
        using var workbook = Open(bytes);
        for (var index = 0; index < sheet; index++)
            workbook.NextResult();
        for (var line = 1; workbook.Read(); line++)
        {
            var width = workbook.FieldCount;
            while (width > 0 && workbook.IsDBNull(width - 1))
                width--;
            if (width == 0)
                continue;
            var cells = Enumerable.Range(0, width).Select(column => Text(workbook, column));
            yield return new SheetRow(line, [.. cells]) { IsHidden = workbook.RowHeight == 0 };
        }
    }

    private static string Text(IExcelDataReader row, int column) =>
        row.GetValue(column) switch
        {
            null => "",
            TimeSpan duration => CellFormat.Clock(duration),

            // A time without a date counts from the workbook's first day, in either of the two date systems.
            DateTime { Year: <= 1900 } time => CellFormat.Clock(time - new DateTime(1899, 12, 31)),
            DateTime { Year: 1904 } time => CellFormat.Clock(time - new DateTime(1904, 1, 1)),
            DateTime date => CellFormat.Dated(date),
            double number => FormatOf(row, column).Text(number, countsFrom1904: false),
            string text => Spelling.Canonical(text),
            var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
        };

    private static CellFormat FormatOf(IExcelDataReader row, int column) =>
        new(row.GetNumberFormatIndex(column), row.GetNumberFormatString(column));
}

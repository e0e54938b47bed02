using System.IO.Compression;
using System.Security;
using System.Text;

namespace SimOpt.Tests.Files;

/// <summary>Builds zips and workbooks in memory.</summary>
internal static class Zips
{
    private const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static byte[] Of(IEnumerable<(string Name, byte[] Bytes)> files)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var file in files)
            {
                using var entry = zip.CreateEntry(file.Name).Open();
                entry.Write(file.Bytes);
            }
        }

        return bytes.ToArray();
    }

    /// <summary>
    /// An xlsx file. A cell is text, an error such as <c>#N/A</c>, a number, or a number with its style:
    /// 1 is <c>h:mm</c>, 2 <c>[h]:mm:ss</c> and 3 <c>000</c>.
    /// </summary>
    public static byte[] Workbook(params (string Name, object[][] Rows)[] sheets)
    {
        static string Cell(object cell, char column, int row) =>
            cell switch
            {
                (double value, int style) => FormattableString.Invariant(
                    $"<c r=\"{column}{row}\" s=\"{style}\"><v>{value}</v></c>"
                ),
                string error when error.StartsWith('#') => $"<c r=\"{column}{row}\" t=\"e\"><v>{error}</v></c>",
                string text =>
                    $"<c r=\"{column}{row}\" t=\"inlineStr\"><is><t>{SecurityElement.Escape(text)}</t></is></c>",
                _ => FormattableString.Invariant($"<c r=\"{column}{row}\"><v>{cell}</v></c>"),
            };
        static string Row(object[] cells, int r) =>
            $"<row r=\"{r + 1}\">{string.Concat(cells.Select((cell, c) => Cell(cell, (char)('A' + c), r + 1)))}</row>";
        var names = sheets.Select((sheet, i) => $"<sheet name=\"{sheet.Name}\" sheetId=\"{i + 1}\" r:id=\"r{i}\"/>");
        var targets = sheets.Select(
            (_, i) =>
                $"<Relationship Id=\"r{i}\" Type=\"{Relations}/worksheet\" Target=\"worksheets/sheet{i + 1}.xml\"/>"
        );
        (string Name, string Xml)[] parts =
        [
            (
                "xl/workbook.xml",
                $"<workbook {Main} xmlns:r=\"{Relations}\"><sheets>{string.Concat(names)}</sheets></workbook>"
            ),
            (
                "xl/_rels/workbook.xml.rels",
                $"<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">{string.Concat(targets)}</Relationships>"
            ),
            (
                "xl/styles.xml",
                $"<styleSheet {Main}><numFmts><numFmt numFmtId=\"164\" formatCode=\"000\"/></numFmts><cellXfs>"
                    + string.Concat(
                        "0 20 46 164".Split(' ').Select(id => $"<xf numFmtId=\"{id}\" applyNumberFormat=\"1\"/>")
                    )
                    + "</cellXfs></styleSheet>"
            ),
            .. sheets.Select(
                (sheet, i) =>
                    (
                        $"xl/worksheets/sheet{i + 1}.xml",
                        $"<worksheet {Main}><sheetData>{string.Concat(sheet.Rows.Select(Row))}</sheetData></worksheet>"
                    )
            ),
        ];
        return Of(parts.Select(part => (part.Name, Encoding.UTF8.GetBytes(part.Xml))));
    }

    /// <summary>The zip with a text replaced in every part, where it must occur.</summary>
    public static byte[] Edit(this byte[] zipped, string old, string replacement)
    {
        using var zip = new ZipArchive(new MemoryStream(zipped));
        var parts = zip
            .Entries.Select(entry => (entry.FullName, Text: new StreamReader(entry.Open()).ReadToEnd()))
            .ToList();
        Assert.Contains(parts, part => part.Text.Contains(old));
        return Of(parts.Select(part => (part.FullName, Encoding.UTF8.GetBytes(part.Text.Replace(old, replacement)))));
    }
}

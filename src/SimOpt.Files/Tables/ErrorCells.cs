using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace SimOpt.Files;

/// <summary>
/// ExcelDataReader gives an error cell as an empty one, which in an optional column would pass unseen.
/// </summary>
internal static partial class ErrorCells
{
    /// <summary>
    /// An xlsx file with each error cell retyped as text, such as <c>#DIV/0!</c>; the same bytes if it has none.
    /// </summary>
    public static byte[] AsText(byte[] workbook)
    {
        using var original = new ZipArchive(new MemoryStream(workbook));
        var sheets = original
            .Entries.Where(entry => entry.FullName.Contains("worksheets/", StringComparison.OrdinalIgnoreCase))
            .Select(entry => (entry.FullName, Xml: Read(entry)))
            .Where(sheet => ErrorType().IsMatch(sheet.Xml))
            .ToList();
        if (sheets.Count == 0)
            return workbook;

        using var copy = new MemoryStream();
        copy.Write(workbook);
        using (var zip = new ZipArchive(copy, ZipArchiveMode.Update, leaveOpen: true))
        {
            foreach (var (name, xml) in sheets)
            {
                using var entry = zip.GetEntry(name)!.Open();
                entry.SetLength(0);
                entry.Write(Encoding.Latin1.GetBytes(ErrorType().Replace(xml, "t=\"str\"")));
            }
        }

        return copy.ToArray();
    }

    /// <summary>Latin-1 carries any bytes unharmed.</summary>
    private static string Read(ZipArchiveEntry entry)
    {
        using var reader = new StreamReader(entry.Open(), Encoding.Latin1, detectEncodingFromByteOrderMarks: false);
        return reader.ReadToEnd();
    }

    [GeneratedRegex("""t=["']e["'](?<=<(\w+:)?c\s[^<>]{0,200})""")]
    private static partial Regex ErrorType();
}

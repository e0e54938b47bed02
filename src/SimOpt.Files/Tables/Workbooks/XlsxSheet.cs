using System.Globalization;
using System.Xml;

namespace SimOpt.Files;

/// <summary>Reads one sheet of an xlsx workbook. Only the cells that hold a value cost time or memory.</summary>
internal sealed class XlsxSheet(XlsxBook book, string path)
{
    private const int Letters = 26;

    private List<MergedCell>? merges;

    /// <summary>The rows that hold a value.</summary>
    public IEnumerable<SheetRow> Rows()
    {
        // The merges are listed after the rows, and so take a pass of their own.
        merges ??= [.. Each("mergeCells", "mergeCell").Select(ReadMerge)];
        foreach (var row in MergedCell.Attach(StoredRows(), merges))
            yield return row;
    }

    private static MergedCell ReadMerge(XmlReader xml)
    {
        var corners = (xml.GetAttribute("ref") ?? "").Split(':');
        xml.Skip();
        var (first, last) = (Place(corners[0]), Place(corners[^1]));
        return new MergedCell(first.Line, last.Line, first.Column, last.Column);
    }

    /// <summary>The row, from 1, and the column, from 0, of a reference such as <c>AB12</c>.</summary>
    private static (int Line, int Column) Place(string reference)
    {
        var (column, letters) = (0, 0);
        for (
            ;
            letters < reference.Length && char.IsAsciiLetter(reference[letters]) && column <= Limits.TableColumns;
            letters++
        )
            column = column * Letters + char.ToUpperInvariant(reference[letters]) - 'A' + 1;
        var hasLine = int.TryParse(reference.AsSpan(letters), CultureInfo.InvariantCulture, out var line);
        return hasLine && column is >= 1 and <= Limits.TableColumns
            ? (line, column - 1)
            : throw new InvalidDataException($"{Wording.Quote(reference)} is not the name of a cell.");
    }

    /// <summary>Stops at each item of one of the sheet's lists, which the caller must read or skip.</summary>
    private IEnumerable<XmlReader> Each(string list, string item)
    {
        using var xml = book.Read(path);
        foreach (var part in XlsxBook.Inside(xml))
        {
            if (part != list)
            {
                xml.Skip();
                continue;
            }

            foreach (var name in XlsxBook.Inside(xml))
            {
                if (name == item)
                    yield return xml;
                else
                    xml.Skip();
            }
        }
    }

    private IEnumerable<SheetRow> StoredRows()
    {
        var line = 0;
        foreach (var xml in Each("sheetData", "row"))
        {
            line = xml.GetAttribute("r") is { } number ? XmlConvert.ToInt32(number) : line + 1;
            var isHidden = XlsxBook.IsTrue(xml.GetAttribute("hidden")) || xml.GetAttribute("ht") == "0";
            if (ReadCells(xml) is { Count: > 0 } cells)
                yield return new SheetRow(line, [.. cells]) { IsHidden = isHidden };
        }
    }

    private List<string> ReadCells(XmlReader xml)
    {
        var (cells, column) = (new List<string>(), -1);
        foreach (var name in XlsxBook.Inside(xml))
        {
            if (name != "c")
            {
                xml.Skip();
                continue;
            }

            column = xml.GetAttribute("r") is { } reference ? Place(reference).Column : column + 1;
            if (ReadCell(xml) is not { Length: > 0 } text)
                continue;
            cells.AddRange(Enumerable.Repeat("", Math.Max(0, column + 1 - cells.Count)));
            cells[column] = text;
        }

        return cells;
    }

    private string ReadCell(XmlReader xml)
    {
        var (type, style) = (xml.GetAttribute("t") ?? "n", xml.GetAttribute("s") ?? "0");
        var (value, hasFormula) = ((string?)null, false);
        foreach (var name in XlsxBook.Inside(xml))
        {
            hasFormula |= name == "f";
            if (name == "v")
                value = xml.ReadElementContentAsString();
            else if (name == "is")
                value = XlsxBook.ReadString(xml);
            else
                xml.Skip();
        }

        if (hasFormula && !IsResult(value, type))
            return SpreadsheetText.NoResult;
        if (string.IsNullOrEmpty(value))
            return "";
        return type switch
        {
            "s" => book.SharedString(XmlConvert.ToInt32(value)),
            "b" => XlsxBook.IsTrue(value).ToString(),
            "d" => IsoMoment(value),
            "n" when Numbers.TryParse(value, out var number) => book.Format(XmlConvert.ToInt32(style))
                .Text(number, book.CountsFrom1904),
            _ => Spelling.Canonical(value),
        };
    }

    /// <summary>
    /// A formula may give an empty text, but no empty number. Some programs write 0 for every formula, and ask the
    /// spreadsheet to work them all out when it opens the file.
    /// </summary>
    private bool IsResult(string? value, string type) =>
        value switch
        {
            null => false,
            "" => type is "str" or "inlineStr",
            "0" => type != "n" || !book.AwaitsCalculation,
            _ => true,
        };

    /// <summary>A strict workbook stores a date, time or duration in the form of ISO 8601.</summary>
    private string IsoMoment(string value)
    {
        if (value.StartsWith('P'))
            return CellFormat.Clock(XmlConvert.ToTimeSpan(value));
        const DateTimeStyles AsWritten = DateTimeStyles.NoCurrentDateDefault | DateTimeStyles.AdjustToUniversal;
        if (!DateTime.TryParse(value.TrimStart('T'), CultureInfo.InvariantCulture, AsWritten, out var moment))
            return value;
        if (moment.Year > 1900)
            return CellFormat.Dated(moment);

        var dayZero = new DateTime(1899, 12, book.SkipsLeapDay1900 ? 30 : 31);
        return CellFormat.Clock(moment < dayZero ? moment.TimeOfDay : moment - dayZero);
    }
}

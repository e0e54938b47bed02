using System.IO.Compression;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace SimOpt.Files;

/// <summary>
/// What the sheets of an xlsx workbook share. The XML is read directly, because ExcelDataReader gives errors and
/// formulas with no result as empty cells, and visits every cell up to the last formatted one. Elements are known by
/// their local names, which the transitional and the strict form have in common.
/// </summary>
internal sealed class XlsxBook
{
    private const string UsualPath = "xl/workbook.xml";

    private static readonly XmlReaderSettings Settings = new() { CloseInput = true, CheckCharacters = false };

    private readonly Dictionary<string, ZipArchiveEntry> parts = new(StringComparer.OrdinalIgnoreCase);
    private readonly XElement? workbook;
    private readonly List<Relation> relations = [];
    private readonly List<string> strings = [];
    private readonly List<CellFormat> formats = [];

    private XlsxBook(ZipArchive zip)
    {
        foreach (var entry in zip.Entries)
            parts.TryAdd(entry.FullName.Replace('\\', '/').TrimStart('/'), entry);
        var path = RelationsOf("").Find(relation => relation.Kind == "officeDocument")?.Path ?? UsualPath;
        workbook = Load(path);
        if (workbook is null)
            return;

        relations = RelationsOf(path);
        strings = ReadStrings(PathOf("sharedStrings"));
        formats = ReadFormats(Load(PathOf("styles")));
        var properties = Children(workbook, "workbookPr").FirstOrDefault();
        CountsFrom1904 = IsTrue(Attribute(properties, "date1904"));
        SkipsLeapDay1900 = Attribute(properties, "dateCompatibility") is "0" or "false";
        AwaitsCalculation = IsTrue(Attribute(Children(workbook, "calcPr").FirstOrDefault(), "fullCalcOnLoad"));
    }

    public bool CountsFrom1904 { get; }

    /// <summary>Whether its calendar lacks Excel's 29 February 1900, so that day 1 is the last of 1899.</summary>
    public bool SkipsLeapDay1900 { get; }

    /// <summary>Whether a program wrote it and left the formulas for a spreadsheet to work out.</summary>
    public bool AwaitsCalculation { get; }

    /// <summary>The workbook in a zip; null if it holds none.</summary>
    public static XlsxBook? Open(ZipArchive zip) =>
        new XlsxBook(zip) is { workbook.Name.LocalName: "workbook" } book ? book : null;

    public static bool IsTrue(string? flag) => flag is "1" or "true";

    /// <summary>
    /// Visits the elements directly inside the current one. Each must be read to its end, or skipped.
    /// </summary>
    public static IEnumerable<string> Inside(XmlReader xml)
    {
        var (depth, isEmpty) = (xml.Depth, xml.IsEmptyElement);
        xml.Read();
        if (isEmpty)
            yield break;
        while (xml.Depth > depth)
        {
            if (xml.NodeType == XmlNodeType.Element)
                yield return xml.LocalName;
            else
                xml.Read();
        }

        xml.Read();
    }

    /// <summary>Reads a string that may come in runs of several fonts, without the phonetic guide above it.</summary>
    public static string ReadString(XmlReader xml) =>
        Spelling.Canonical(XmlConvert.DecodeName(ReadText(xml, isRun: false)));

    public List<Sheet> VisibleSheets() =>
        [
            .. from sheet in Children(workbook, "sheets", "sheet")
            where Attribute(sheet, "state") is null or "visible"
            join relation in relations on Attribute(sheet, "id") equals relation.Id
            select new Sheet(Attribute(sheet, "name") ?? "", null, new XlsxSheet(this, relation.Path).Rows()),
        ];

    public string SharedString(int index) => strings[index];

    public CellFormat Format(int style) => formats.ElementAtOrDefault(style) ?? CellFormat.General;

    /// <summary>A part of the zip, at its outermost element.</summary>
    public XmlReader Read(string path)
    {
        var part = parts.GetValueOrDefault(path) ?? throw new InvalidDataException($"It lacks its part {path}.");
        var xml = XmlReader.Create(part.Open(), Settings);
        xml.MoveToContent();
        return xml;
    }

    private static string ReadText(XmlReader xml, bool isRun)
    {
        var text = new StringBuilder();
        foreach (var name in Inside(xml))
        {
            if (name == "t")
                text.Append(xml.ReadElementContentAsString());
            else if (name == "r" && !isRun)
                text.Append(ReadText(xml, isRun: true));
            else
                xml.Skip();
        }

        return text.ToString();
    }

    private static List<CellFormat> ReadFormats(XElement? styles)
    {
        static int Id(XElement format) => XmlConvert.ToInt32(Attribute(format, "numFmtId") ?? "0");
        var codes = Children(styles, "numFmts", "numFmt").ToLookup(Id, format => Attribute(format, "formatCode"));
        var ids = Children(styles, "cellXfs", "xf").Select(Id);
        return [.. ids.Select(id => new CellFormat(id, codes[id].LastOrDefault()))];
    }

    private static IEnumerable<XElement> Children(XElement? parent, params string[] path) =>
        path.Aggregate<string, IEnumerable<XElement>>(parent is null ? [] : [parent], (level, name) =>
            level.Elements().Where(child => child.Name.LocalName == name)
        );

    private static string? Attribute(XElement? element, string name) =>
        element?.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;

    private List<string> ReadStrings(string path)
    {
        if (!parts.ContainsKey(path))
            return [];
        using var xml = Read(path);
        return [.. Inside(xml).Select(_ => ReadString(xml))];
    }

    private XElement? Load(string path)
    {
        if (!parts.ContainsKey(path))
            return null;
        using var xml = Read(path);
        return XElement.Load(xml);
    }

    private string PathOf(string kind) => relations.Find(relation => relation.Kind == kind)?.Path ?? $"xl/{kind}.xml";

    /// <summary>The parts that a part refers to; for an empty path, those of the whole package.</summary>
    private List<Relation> RelationsOf(string path)
    {
        var folder = path[..(path.LastIndexOf('/') + 1)];
        var source = new Uri($"zip://workbook/{folder}");
        Relation Read(XElement relation)
        {
            var target = new Uri(source, Attribute(relation, "Target")?.Replace('\\', '/'));
            var kind = Attribute(relation, "Type")?.Split('/')[^1];
            return new Relation(Attribute(relation, "Id"), kind, Uri.UnescapeDataString(target.AbsolutePath[1..]));
        }

        var listed = Children(Load($"{folder}_rels/{path[folder.Length..]}.rels"), "Relationship");
        return [.. listed.Where(relation => Attribute(relation, "TargetMode") != "External").Select(Read)];
    }

    private sealed record Relation(string? Id, string? Kind, string Path);
}

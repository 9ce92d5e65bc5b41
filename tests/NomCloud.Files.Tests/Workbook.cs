using System.IO.Compression;

namespace NomCloud.Files.Tests;

/// <summary>The least that makes an xlsx file. A cell is text, a number, a date, or an error such as #N/A.</summary>
internal static class Workbook
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string Package = "http://schemas.openxmlformats.org/package/2006/relationships";

    public static byte[] Of(params object[][][] sheets)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            var numbers = Enumerable.Range(1, sheets.Length).ToList();
            Add("_rels/.rels", Relationships(Link("w", "officeDocument", "xl/workbook.xml")));
            Add("xl/_rels/workbook.xml.rels", Relationships(Link("s", "styles", "styles.xml")
                + string.Concat(numbers.Select(n => Link($"r{n}", "worksheet", $"worksheets/sheet{n}.xml")))));
            Add("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Office}'><sheets>"
                + string.Concat(numbers.Select(n => $"<sheet name='Sheet{n}' sheetId='{n}' r:id='r{n}'/>"))
                + "</sheets></workbook>");
            Add("xl/styles.xml",
                $"<styleSheet xmlns='{Main}'><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/></cellXfs></styleSheet>");
            numbers.ForEach(n => Add($"xl/worksheets/sheet{n}.xml", $"<worksheet xmlns='{Main}'><sheetData>"
                + string.Concat(sheets[n - 1].Select(row => $"<row>{string.Concat(row.Select(Cell))}</row>"))
                + "</sheetData></worksheet>"));

            void Add(string name, string xml)
            {
                using var part = new StreamWriter(archive.CreateEntry(name).Open());
                part.Write(xml);
            }
        }

        return bytes.ToArray();
    }

    private static string Relationships(string links) => $"<Relationships xmlns='{Package}'>{links}</Relationships>";

    private static string Link(string id, string type, string target) =>
        $"<Relationship Id='{id}' Type='{Office}/{type}' Target='{target}'/>";

    private static string Cell(object value) => value switch
    {
        string and ['#', ..] => $"<c t='e'><v>{value}</v></c>",
        string => $"<c t='inlineStr'><is><t>{value}</t></is></c>",
        DateTime moment => $"<c s='1'><v>{moment.ToOADate()}</v></c>",
        _ => $"<c><v>{value}</v></c>",
    };
}

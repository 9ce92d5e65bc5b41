using System.IO.Compression;
using System.Text;

namespace NomCloud.Platform.Tests.Limits;

internal static class Workbooks
{
    private const string Schemas = "http://schemas.openxmlformats.org";
    private const string Main = $"{Schemas}/spreadsheetml/2006/main";

    /// <summary>
    /// An xlsx file whose shared strings, which a reader holds whole, unpack to some mebibytes.
    /// </summary>
    /// <param name="padded">A picture makes it too large to be refused for how tightly it is packed.</param>
    public static ByteArrayContent WithStrings(int mebibytes, bool padded = true)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            Add("xl/workbook.xml", Text($"<workbook xmlns='{Main}'><sheets/></workbook>"));
            Add("xl/_rels/workbook.xml.rels", Text($"""
                <Relationships xmlns='{Schemas}/package/2006/relationships'><Relationship Id='s'
                Type='{Schemas}/officeDocument/2006/relationships/sharedStrings' Target='sharedStrings.xml'/>
                </Relationships>
                """));
            var strings = Enumerable.Repeat(Text($"<si><t>{new string('x', 1 << 14)}</t></si>"), mebibytes << 6);
            Add("xl/sharedStrings.xml", [Text($"<sst xmlns='{Main}'>"), .. strings, Text("</sst>")]);
            var picture = new byte[padded ? (mebibytes << 20) / 180 : 0];
            new Random(0).NextBytes(picture);
            Add("xl/media/image1.png", picture);

            void Add(string name, params byte[][] pieces)
            {
                using var part = archive.CreateEntry(name).Open();
                Array.ForEach(pieces, piece => part.Write(piece));
            }
        }

        return new ByteArrayContent(bytes.ToArray());
    }

    private static byte[] Text(string xml) => Encoding.ASCII.GetBytes(xml);
}

using System.Xml;

namespace NomCloud.Files;

/// <summary>The trades of an Interactive Brokers Flex report in XML, whose attributes are the CSV's columns.</summary>
/// <param name="open">The file is read twice, since the elements need not all have the same attributes.</param>
internal sealed class FlexXmlRows(Func<TextSource> open) : RecordRows(open())
{
    private const string Level = "levelOfDetail";
    private const int LongestElement = 1_000_000;
    private const int Deepest = 64;

    private static readonly XmlReaderSettings Settings = new() { DtdProcessing = DtdProcessing.Prohibit };

    public static bool IsReport(string start) =>
        start.AsSpan().TrimStart() is ['<', ..] && start.Contains("<Flex", StringComparison.Ordinal);

    protected override IEnumerable<(long Line, string?[] Cells)> Rows(TextReader text)
    {
        using var again = open();
        string[] names = [.. Elements(again.Reader).SelectMany(element => element.Attributes.Keys).Distinct()];
        if (names.Length == 0)
        {
            throw new InvalidDataException("the Flex report holds no trades; its query needs the Trades section");
        }

        yield return (1, names);
        foreach (var (line, attributes) in Elements(text))
        {
            yield return (line, Array.ConvertAll(names, attributes.GetValueOrDefault));
        }
    }

    private IEnumerable<(long Line, Dictionary<string, string> Attributes)> Elements(TextReader text)
    {
        // A report that was copied from a browser has blank lines before its declaration.
        var linesAbove = 0;
        while (text.Peek() is ' ' or '\t' or '\r' or '\n')
        {
            linesAbove += text.Read() == '\n' ? 1 : 0;
        }

        using var bounded =
            new BoundedRows(text, LongestElement, $"an element is longer than {LongestElement:N0} characters");
        using var xml = XmlReader.Create(bounded, Settings);
        while (Next(xml))
        {
            bounded.StartRow();
            if (xml is { NodeType: XmlNodeType.Element, Name: "Trade" or "TradeConfirm" or "Order" })
            {
                var line = linesAbove + ((IXmlLineInfo)xml).LineNumber;
                var attributes = new Dictionary<string, string> { [Level] = xml.Name == "Order" ? "ORDER" : "" };
                while (xml.MoveToNextAttribute())
                {
                    attributes[CommonName(xml.Name)] = xml.Value;
                }

                yield return (line, attributes);
            }
        }
    }

    // One report may hold both trades and confirmations, which name the same facts differently.
    private static string CommonName(string attribute) => attribute switch
    {
        "price" => "tradePrice",
        "execID" => "ibExecID",
        "orderID" => "ibOrderID",
        _ => attribute,
    };

    private bool Next(XmlReader xml)
    {
        try
        {
            return xml.Depth < Deepest
                ? xml.Read()
                : throw new InvalidDataException($"its elements are nested more than {Deepest} deep");
        }
        catch (XmlException error)
        {
            Line = error.LineNumber;
            throw new InvalidDataException(
                error.Message.Contains(nameof(DtdProcessing), StringComparison.Ordinal)
                    ? "it has a DOCTYPE, which no Flex report has and which is not read"
                    : $"it is not well-formed XML ({UserText.Printable(error.Message)})",
                error);
        }
    }
}

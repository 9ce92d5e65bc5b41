using System.Text.RegularExpressions;

namespace NomCloud.Files;

/// <summary>
/// The messages of a FIX log, whatever a logger wrote before each, and whatever it put for the field separator.
/// </summary>
internal sealed partial class FixRows(TextSource source, int longestRow) : RecordRows(source)
{
    private const int MostCharactersAbove = 1 << 20;

    // These have no tags: they come from the two sides of a trade capture report.
    private const int BuyerCapacity = -1;
    private const int SellerCapacity = -2;

    private static readonly (int Tag, string Name)[] Fields =
    [
        (35, "MsgType"), (17, "ExecID"), (19, "ExecRefID"), (20, "ExecTransType"), (150, "ExecType"), (37, "OrderID"),
        (55, "Symbol"), (167, "SecurityType"), (541, "MaturityDate"), (200, "MaturityMonthYear"), (205, "MaturityDay"),
        (201, "PutOrCall"), (202, "StrikePrice"), (231, "ContractMultiplier"), (15, "Currency"), (54, "Side"),
        (32, "LastQty"), (31, "LastPx"), (44, "Price"), (47, "Rule80A"), (204, "CustomerOrFirm"), (60, "TransactTime"),
        (52, "SendingTime"), (442, "MultiLegReportingType"), (487, "TradeReportTransType"), (856, "TradeReportType"),
        (BuyerCapacity, "BuyerCapacity"), (SellerCapacity, "SellerCapacity"), (10, "CheckSum"),
    ];

    // By the TradeReportID (571) or TradeID (1003) of each trade capture report, the id that its trade is read under.
    private readonly Dictionary<(int Tag, string Id), string> tradeIds = [];

    /// <summary>An application's log may have much else above its first message.</summary>
    public static bool IsLog(TextReader text)
    {
        var start = new char[MostCharactersAbove];
        var read = start.AsSpan(0, text.ReadBlock(start));
        return BeginString().IsMatch(read) || BareReport().IsMatch(read);
    }

    protected override IEnumerable<(long Line, string?[] Cells)> Rows(TextReader text)
    {
        yield return (1, [.. Fields.Select(field => field.Name)]);
        using var lines = new BoundedRows(text, longestRow, $"the next line is longer than {longestRow:N0} characters");
        for (var number = 1L; lines.ReadLine() is { } line; number++)
        {
            lines.StartRow();
            Line = number;
            var begin = BeginString().Match(line);
            if (!begin.Success && BareReport().Match(line) is { Success: true } bare)
            {
                yield return (number, CellsOf(line.AsSpan(bare.Index), bare.Groups["separator"].Value));
            }

            while (begin.Success)
            {
                var next = begin.NextMatch();
                var message = line[begin.Index..(next.Success ? next.Index : line.Length)];
                yield return (number, CellsOf(message, begin.Groups["separator"].Value));
                begin = next;
            }
        }
    }

    private string?[] CellsOf(ReadOnlySpan<char> message, string separator)
    {
        // Of a tag that a repeating group holds, the first is kept.
        var tags = new Dictionary<int, string?>();
        string? side = null;
        foreach (var range in message.Split(separator))
        {
            var field = new Scanner(message[range].Trim());
            if (field.Number(1, 5, out var tag) && field.OneOf("="))
            {
                var value = field.Rest.ToString();
                tags.TryAdd(tag, value);
                side = tag == 54 ? value : side;
                if (tag is 47 or 204 && tags.GetValueOrDefault(552) == "2" && side is not null)
                {
                    NoteCapacity(tags, side == "1" ? BuyerCapacity : SellerCapacity, tag, value);
                }
            }
        }

        if (tags.GetValueOrDefault(35) == "AE")
        {
            NameTheTrade(tags);
        }

        // A report with both sides (552) has no owner's side.
        if (tags.GetValueOrDefault(552) == "2")
        {
            (tags[54], tags[37], tags[47], tags[204]) = (null, null, null, null);
        }

        NameTheInstrument(tags);
        return Array.ConvertAll(Fields, field => tags.GetValueOrDefault(field.Tag));
    }

    private static void NoteCapacity(Dictionary<int, string?> tags, int party, int tag, string value)
    {
        if ((tag == 204 ? FixReports.CustomerOrFirmMeans(value) : TradeWords.CapacityNamed(value)) is { } capacity)
        {
            tags.TryAdd(party, capacity.ToString());
        }
    }

    // SecurityID (48) may hold the whole OCC symbol. CFICode (461) begins OC for a call and OP for a put, and its
    // fourth letter is F for an option on a future.
    private static void NameTheInstrument(Dictionary<int, string?> tags)
    {
        if (OptionSeries.TryParse(tags.GetValueOrDefault(48), out _))
        {
            tags[55] = tags[48];
        }

        var code = tags.GetValueOrDefault(461);
        tags.TryAdd(201, code is ['O', 'C' or 'P', ..] ? code[1..2] : null);
        if (code is ['F', ..] or ['O', _, _, 'F', ..])
        {
            tags[167] = code[0] == 'F' ? "FUT" : "OOF";
        }
    }

    // A later report names the trade by an earlier report's id (572), or by the TradeID that they share (1003, 1126).
    private void NameTheTrade(Dictionary<int, string?> tags)
    {
        var (report, trade) = (tags.GetValueOrDefault(571), tags.GetValueOrDefault(1003));
        var (earlierReport, earlierTrade) = (tags.GetValueOrDefault(572), tags.GetValueOrDefault(1126));
        var named = Known(571, earlierReport) ?? Known(1003, earlierTrade ?? trade);
        var own = tags[17] = tags.GetValueOrDefault(17) ?? trade ?? report;
        tags.TryAdd(19, named ?? earlierTrade ?? (own == report ? earlierReport : null));
        foreach (var (tag, id) in new[] { (571, report), (1003, trade) })
        {
            if (id is not null && own is not null)
            {
                tradeIds.TryAdd((tag, id), own);
            }
        }

        string? Known(int tag, string? id) => id is null ? null : tradeIds.GetValueOrDefault((tag, id));
    }

    [GeneratedRegex(@"8=FIXT?\.[0-9]\.[0-9](?<separator>[^=]{1,6}?)(9|35)=", RegexOptions.ExplicitCapture)]
    private static partial Regex BeginString();

    // Some loggers leave out BeginString and BodyLength.
    [GeneratedRegex(@"(?<![0-9])35=(8|AE)(?<separator>\^A|[^=\w\r\n]{1,6})[0-9]+=", RegexOptions.ExplicitCapture)]
    private static partial Regex BareReport();
}

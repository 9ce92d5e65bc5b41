using System.Text.RegularExpressions;

namespace NomCloud.Files;

/// <summary>
/// The messages of a FIX log, whatever a logger wrote before each, and whatever it put for the field separator.
/// </summary>
internal sealed partial class FixRows(TextSource source) : RecordRows(source)
{
    private static readonly (int Tag, string Name)[] Fields =
    [
        (35, "MsgType"), (17, "ExecID"), (19, "ExecRefID"), (20, "ExecTransType"), (150, "ExecType"), (37, "OrderID"),
        (55, "Symbol"), (167, "SecurityType"), (541, "MaturityDate"), (200, "MaturityMonthYear"), (205, "MaturityDay"),
        (201, "PutOrCall"), (202, "StrikePrice"), (231, "ContractMultiplier"), (54, "Side"), (32, "LastQty"),
        (31, "LastPx"), (44, "Price"), (47, "Rule80A"), (204, "CustomerOrFirm"), (60, "TransactTime"),
        (52, "SendingTime"), (442, "MultiLegReportingType"), (487, "TradeReportTransType"), (10, "CheckSum"),
    ];

    public static bool IsLog(string start) => BeginString().IsMatch(start);

    protected override IEnumerable<(long Line, string?[] Cells)> Rows(TextReader text)
    {
        yield return (1, [.. Fields.Select(field => field.Name)]);
        for (var number = 1L; text.ReadLine() is { } line; number++)
        {
            for (var begin = BeginString().Match(line); begin.Success;)
            {
                var next = begin.NextMatch();
                var message = line[begin.Index..(next.Success ? next.Index : line.Length)];
                yield return (number, CellsOf(message, begin.Groups["separator"].Value));
                begin = next;
            }
        }
    }

    private static string?[] CellsOf(ReadOnlySpan<char> message, string separator)
    {
        // Of a tag that a repeating group holds, the first is kept.
        var tags = new Dictionary<int, string?>();
        foreach (var range in message.Split(separator))
        {
            var field = new Scanner(message[range].Trim());
            if (field.Number(1, 5, out var tag) && field.OneOf("="))
            {
                tags.TryAdd(tag, field.Rest.ToString());
            }
        }

        // A trade capture report may have only its own ids, and with both sides (552) it has no owner's side.
        if (tags.TryAdd(17, tags.GetValueOrDefault(571)))
        {
            tags.TryAdd(19, tags.GetValueOrDefault(572));
        }

        if (tags.GetValueOrDefault(552) == "2")
        {
            (tags[54], tags[37]) = (null, null);
        }

        // SecurityID (48) may hold the whole OCC symbol, and CFICode (461) begins OC for a call and OP for a put.
        if (OptionSeries.TryParse(tags.GetValueOrDefault(48), out _))
        {
            tags[55] = tags[48];
        }

        tags.TryAdd(201, tags.GetValueOrDefault(461) is ['O', 'C' or 'P', ..] code ? code[1..2] : null);
        return Array.ConvertAll(Fields, field => tags.GetValueOrDefault(field.Tag));
    }

    [GeneratedRegex(@"8=FIXT?\.[0-9]\.[0-9](?<separator>[^=]{1,6}?)(9|35)=", RegexOptions.ExplicitCapture)]
    private static partial Regex BeginString();
}

using NomCloud.Functions.Settings;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Records.Cases;

/// <summary>
/// The rows that index an open case. They share its partition and change in the same transaction as it does, so no
/// crash can leave a case out of the Officials' queue or out of the sweep. Case ids begin with a capital, and these do
/// not.
/// </summary>
internal static class OpenCaseIndexes
{
    /// <summary>
    /// Those that need an Official first, then by deadline. Each row has what a list shows of its case.
    /// </summary>
    public const string Queue = "queue|";

    /// <summary>By when the case is due.</summary>
    public const string Due = "due|";

    /// <summary>The claims that a market event holds.</summary>
    public const string Held = "held|";

    /// <summary>A party's filings in which no trade has been found.</summary>
    public static string WithoutTrades(string party) => RowKey.Of("empty", party, "");

    public static IEnumerable<(string Row, object Value)> RowsOf(Case open, PostTradeSettings settings)
    {
        yield return ($"{Due}{RowKey.OldestFirst(open.Due)}|{open.Id}", open.Id);
        if (open.ClosedAt is not null)
        {
            yield break;
        }

        var deadline = RowKey.OldestFirst(open.Deadline(settings) ?? DateTimeOffset.MaxValue);
        var place =
            $"{(open.Progress.NeedsOfficial ? 0 : 1)}-{deadline}-{RowKey.OldestFirst(open.ReceivedAt)}-{open.Id}";
        yield return (Queue + place, new QueueRow(Brief(open)));
        if (open is ClaimCase { Progress: { HeldByEvent: true } or { WaitingFor: WaitingFor.MarketEvent } })
        {
            yield return (Held + open.Id, open.Id);
        }

        if (open is FilingCase { Progress.Tally.Trades: 0 })
        {
            yield return (WithoutTrades(open.By!.Name) + open.Id, open.Id);
        }
    }

    private static Case Brief(Case open)
    {
        var brief = open with { Acts = [], IndexRows = [], Progress = open.Progress with { PriceRequests = [] } };
        return brief switch
        {
            PricedCase priced => priced with { Prices = [] },
            AppealCase appeal => appeal with { Appeal = new(appeal.Appeal.OfCaseId) },
            _ => brief,
        };
    }
}

internal sealed record QueueRow(Case Case);

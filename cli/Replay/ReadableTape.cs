using System.Buffers;
using System.Globalization;
using System.Text;
using NomCloud.Contracts;
using NomCloud.Matching;

namespace NomCloud.Cli.Replay;

/// <summary>
/// Events for a person to read: a heading for each day, and then time, subject, kind and particulars.
/// </summary>
internal sealed class ReadableTape
{
    private DateOnly day;

    public static void Explain(MatchingEngine engine, IBufferWriter<byte> output)
    {
        foreach (var quote in engine.BestQuotes())
        {
            var reasons = engine.Explain(quote.Series)!.Reasons.Select(reason => $"  {reason}\n");
            Encoding.UTF8.GetBytes($"\n{quote.Series} ({Names.Of(quote.State)})\n{string.Concat(reasons)}", output);
        }
    }

    public bool Write(in EngineEvent e, IBufferWriter<byte> output)
    {
        if (Particulars(e) is not { } particulars)
        {
            return false;
        }

        var (at, invariant) = (EasternTime.Of(e.At), CultureInfo.InvariantCulture);
        if (DateOnly.FromDateTime(at.DateTime) is var date && date != day)
        {
            day = date;
            Encoding.UTF8.GetBytes(string.Create(invariant, $"{day:dddd d MMMM yyyy}, US Eastern\n"), output);
        }

        var line = string.Create(
            invariant,
            $"{at:HH:mm:ss.fff}  {e.Listing?.Symbol ?? e.Underlying,-19} {Names.Of(e.Kind),-10} {particulars}");
        Encoding.UTF8.GetBytes(line.TrimEnd() + "\n", output);
        return true;
    }

    private static string? Particulars(in EngineEvent e) => e.Kind switch
    {
        EventKind.Accepted or EventKind.Replaced =>
            $"{Who(e)} {Names.Of(e.Order.Terms!.Side)} {e.Order.Leaves} at {e.Order.Limit?.ToString() ?? "market"} "
            + Conditions(e.Order.Terms),
        EventKind.Cancelled or EventKind.QuoteRemoved => $"{Who(e)} {e.Quantity} ({Names.Of(e.Reason)})",
        EventKind.CancelPending => Who(e),
        EventKind.Rejected => $"{$"{Names.Of(e.Command)} {e.Participant} {e.Order.Id}".TrimEnd()}: {e.Message}",
        EventKind.Posted =>
            $"{Who(e)} {e.Order.Leaves} at {e.Price}, displayed {e.DisplayPrice?.ToString() ?? "nowhere"} "
            + $"({Names.Of(e.Reason)})",
        EventKind.Quoted => $"{e.Participant} {Sides(e)}",
        EventKind.Bbo => Sides(e),
        EventKind.Trade =>
            $"{e.Quantity} at {e.Price}, {e.Buyer.Participant} buys from {e.Seller.Participant} ({e.TradeId})",
        EventKind.Routed => $"{Who(e)} {e.Quantity} at {e.Price} to {e.Exchange} ({e.RouteId})",
        EventKind.RouteReturned => $"{Who(e)} {e.Quantity} from {e.Exchange} ({e.RouteId})",
        EventKind.Opened => e.Price is null ? "with no cross" : $"{e.Quantity} crossed at {e.Price}",
        EventKind.Imbalance when e.Price is null => "nothing pairs",
        EventKind.Imbalance =>
            $"{e.Quantity} pair at {e.Price}{(e.Side is { } side ? $", {e.Imbalance} more to {Names.Of(side)}" : "")}",
        EventKind.Purged => $"{e.Participant} ({Names.Of(e.Reason)})",
        EventKind.MassCancelled => $"{e.Participant} {e.Quantity}",
        EventKind.ClearingNotice => $"to {e.Participant} about {e.Detail} ({Names.Of(e.Reason)})",
        EventKind.HaltCorrected when e.Detail is Halt { Until: { } until } halt =>
            $"{Names.Of(halt.Kind)} from {EasternTime.Format(halt.From)} "
            + (until == halt.From ? "is withdrawn" : $"until {EasternTime.Format(until)}"),
        EventKind.Applied => null,
        _ when EventAudience.IsForTape(e) => null,
        _ => e.Detail switch
        {
            Halt halt => $"{Names.Of(halt.Kind)} {halt.Series}{halt.Component}",
            DeclareSelfHelp help => $"{(help.Declared ? "declared" : "revoked")} against {help.Exchange}",
            PrintNullification notice =>
                $"by {notice.Market}, {EasternTime.Format(notice.From)} to {EasternTime.Format(notice.To)}",
            TradeCorrection ruling =>
                $"{ruling.Trade.TradeId} {(ruling.Price is { } price ? $"now at {price}" : "nullified")}",
            _ => e.Participant ?? "",
        },
    };

    private static string Conditions(OrderTerms terms) =>
        $"{Names.Of(terms.TimeInForce)}{(terms.Iso ? " ISO" : "")}{(terms.AllOrNone ? " all or none" : "")}"
        + $"{(terms.MinQuantity > 0 ? $" at least {terms.MinQuantity}" : "")}{(terms.PostOnly ? " post only" : "")}";

    private static string Who(in EngineEvent e) => $"{e.Participant} {e.Order.Id ?? "quote"}";

    private static string Sides(in EngineEvent e) =>
        $"{OneSide(e.Quote.Bid, e.Quote.BidSize, e.Has(EventTraits.BidNonFirm), "no bid")} / "
        + OneSide(e.Quote.Ask, e.Quote.AskSize, e.Has(EventTraits.AskNonFirm), "no offer");

    private static string OneSide(Price? price, int size, bool nonFirm, string none) =>
        price is null ? none : $"{price} x {size}{(nonFirm ? " non-firm" : "")}";
}

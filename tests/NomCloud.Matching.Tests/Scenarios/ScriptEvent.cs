namespace NomCloud.Matching.Tests;

/// <summary>An event as a script spells it. An order goes by its id, and a quote by its Market Maker.</summary>
internal static class ScriptEvent
{
    public static string? Describe(EngineEvent e)
    {
        var series = ScriptCommand.Symbols.FirstOrDefault(pair => pair.Value == e.Listing?.Symbol).Key;
        return Particulars(e) is { } particulars
            ? string.Join(
                ' ',
                $"{(series == "C50" ? "" : series)} {Names.Of(e.Kind)} {particulars}".Split(
                    ' ', StringSplitOptions.RemoveEmptyEntries))
            : null;
    }

    private static string? Particulars(EngineEvent e) => e.Kind switch
    {
        EventKind.Trade => $"{e.Quantity} at {e.Price} {Who(e.Buyer)} from {Who(e.Seller)}",
        EventKind.Opened => e.Price is null ? "" : $"{e.Quantity} at {e.Price}",
        EventKind.Imbalance when e.Price is null => "none",
        EventKind.Imbalance =>
            $"{e.Quantity} at {e.Price} {(e.Side is { } side ? $"{Names.Of(side)} {e.Imbalance}" : "")}",
        EventKind.Bbo or EventKind.AwayQuote =>
            $"{e.Exchange} {Level(e.Quote.Bid, e.Quote.BidSize, e.Has(EventTraits.BidNonFirm))} "
            + Level(e.Quote.Ask, e.Quote.AskSize, e.Has(EventTraits.AskNonFirm)),
        EventKind.Rejected => $"{e.Order.Id ?? e.Participant} {Names.Of(e.Reason)}",
        EventKind.Cancelled => $"{Who(e.Order)} {e.Quantity} {Names.Of(e.Reason)}",
        EventKind.CancelPending or EventKind.QuoteRemoved => Who(e.Order),
        EventKind.Replaced => $"{Who(e.Order)} {e.Order.Leaves} at {e.Order.Limit}",
        EventKind.Posted =>
            $"{Who(e.Order)} at {e.Price} {(e.DisplayPrice == e.Price ? "" : $"shown {e.DisplayPrice}")}",
        EventKind.Routed => $"{Who(e.Order)} {e.Quantity} at {e.Price} to {e.Exchange} {e.RouteId}",
        EventKind.RouteReturned => $"{Who(e.Order)} {e.Quantity}",
        EventKind.Purged => $"{e.Participant} {e.Underlying ?? "all"} {Names.Of(e.Reason)}",
        EventKind.Reentered => $"{e.Participant} {e.Underlying ?? "all"}",
        EventKind.ReentryRequested => e.Participant,
        EventKind.ClearingNotice => $"{e.Participant} {e.Detail} {Names.Of(e.Reason)}",
        EventKind.MassCancelled => $"{e.Participant} {e.Quantity}",
        EventKind.Displayed =>
            $"{e.Participant} {Names.Of(e.Side!.Value)} {e.PreviousPrice?.ToString() ?? "-"} "
            + $"to {e.Price?.ToString() ?? "-"}",
        EventKind.Halted or EventKind.Resumed or EventKind.Closed or EventKind.PrintsNullified => e.Underlying,
        EventKind.HaltCorrected => e.Underlying,
        EventKind.Delisted => "",
        _ => null,
    };

    private static string? Who(OrderView order) => order.Id ?? order.Participant;

    private static string Level(Price? price, int size, bool nonFirm) =>
        $"{(price is null ? "-" : $"{price}x{size}")} {(nonFirm ? "nonfirm" : "")}";
}

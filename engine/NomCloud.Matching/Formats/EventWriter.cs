using System.Buffers;

namespace NomCloud.Matching;

/// <summary>Writes events as JSON Lines, each reader seeing only what is its to see. Not thread-safe.</summary>
public sealed class EventWriter
{
    // No participant can have this name, so it is a party to nothing.
    private const string ThePublic = "";

    private readonly JsonLine line = new();

    /// <summary>Writes one line and returns true, or nothing if the event is not for this viewer.</summary>
    /// <param name="viewer">A participant, or null for an operator.</param>
    public bool Write(in EngineEvent e, IBufferWriter<byte> output, string? viewer = null) =>
        (viewer is null ? !EventAudience.IsForTape(e) : EventAudience.Concerns(e, viewer))
        && WriteLine(e, output, viewer);

    /// <summary>The same for the anonymous feed.</summary>
    public bool WritePublic(in EngineEvent e, IBufferWriter<byte> output) =>
        EventAudience.IsPublic(e) && WriteLine(e, output, ThePublic);

    private bool WriteLine(in EngineEvent e, IBufferWriter<byte> output, string? viewer)
    {
        line.Begin(e.Ticks, Names.Of(e.Kind));
        line.Number("sequence"u8, e.Sequence);
        line.Text("series"u8, e.Listing?.Symbol);
        switch (e.Kind)
        {
            case EventKind.Trade:
                WriteTrade(e, viewer);
                break;
            case EventKind.TradeCorrected:
                WriteCorrection((TradeCorrection)e.Detail!, viewer);
                break;
            case EventKind.Rejected:
                WriteRejection(e);
                break;
            case var _ when e.Order.Terms is not null:
                WriteOrderEvent(e);
                break;
            case var _ when e.Listing is not null:
                WriteSeriesEvent(e);
                break;
            default:
                WriteNotice(e);
                break;
        }

        line.End(output);
        return true;
    }

    private void WriteTrade(in EngineEvent e, string? viewer)
    {
        line.Text("tradeId"u8, e.TradeId.ToString());
        line.Price("price"u8, e.Price);
        line.Number("quantity"u8, e.Quantity);
        line.Flag("opening"u8, e.Has(EventTraits.Opening));
        if (viewer != ThePublic)
        {
            line.Choice("taker"u8, e.Side);
            line.Text("executedAt"u8, (e.Detail as LinkageFill)?.Exchange);
        }

        if ((viewer ?? e.Buyer.Participant) == e.Buyer.Participant)
        {
            line.Text("buyer"u8, e.Buyer.Participant);
            line.Text("buyOrderId"u8, e.Buyer.Id);
            line.Number("buyLeaves"u8, e.Buyer.Leaves);
        }

        if ((viewer ?? e.Seller.Participant) == e.Seller.Participant)
        {
            line.Text("seller"u8, e.Seller.Participant);
            line.Text("sellOrderId"u8, e.Seller.Id);
            line.Number("sellLeaves"u8, e.Seller.Leaves);
        }
    }

    private void WriteCorrection(TradeCorrection correction, string? viewer)
    {
        var trade = correction.Trade;
        line.Text("series"u8, trade.Series.ToString());
        line.Text("tradeId"u8, trade.TradeId.ToString());
        line.Number("revision"u8, correction.Revision);
        line.Text(
            "status"u8,
            correction.Price is null ? "nullified"
                : correction.Price == trade.Price ? "executed"
                : "adjusted");
        line.Price("price"u8, correction.Price);
        line.Price("previousPrice"u8, correction.PreviousPrice);
        line.Number("quantity"u8, trade.Quantity);
        line.Text("buyer"u8, viewer is null || viewer == trade.Buyer.Participant ? trade.Buyer.Participant : null);
        line.Text("seller"u8, viewer is null || viewer == trade.Seller.Participant ? trade.Seller.Participant : null);
    }

    private void WriteRejection(in EngineEvent e)
    {
        line.Choice<CommandKind>("command"u8, e.Command);
        line.Text("id"u8, e.Order.Id);
        line.Text("requestId"u8, e.RequestId);
        line.Text("participant"u8, e.Participant);
        line.Choice<Reason>("reason"u8, e.Reason);
        line.Text("message"u8, e.Message);
    }

    private void WriteOrderEvent(in EngineEvent e)
    {
        var order = e.Order;
        line.Text("id"u8, order.Id);
        line.Text("requestId"u8, e.RequestId);
        line.Text("participant"u8, order.Participant);
        line.Choice<Side>("side"u8, order.Terms!.Side);
        line.Number(
            "quantity"u8,
            e.Kind is EventKind.Accepted or EventKind.Replaced ? order.Quantity : Math.Max(e.Quantity, order.Leaves));
        line.Text("reason"u8, e.Reason == Reason.None ? null : Names.Of(e.Reason));
        switch (e.Kind)
        {
            case EventKind.Accepted:
                line.Price("price"u8, order.Limit);
                line.Terms(order.Terms);
                break;
            case EventKind.Replaced:
                line.Price("price"u8, order.Limit);
                line.Number("leaves"u8, order.Leaves);
                line.Text("previousId"u8, e.PreviousId);
                if (e.Has(EventTraits.NewTerms))
                {
                    line.Terms(order.Terms);
                }

                break;
            case EventKind.Posted:
                line.Price("price"u8, e.Price);
                line.Price("displayPrice"u8, e.DisplayPrice);
                break;
            case EventKind.Routed or EventKind.RouteReturned:
                line.Price("price"u8, e.Price);
                line.Text("exchange"u8, e.Exchange);
                line.Text("routeId"u8, e.RouteId);
                break;
        }
    }

    private void WriteSeriesEvent(in EngineEvent e)
    {
        switch (e.Kind)
        {
            case EventKind.Quoted:
                line.Text("participant"u8, e.Participant);
                line.Quote(e.Quote);
                break;
            case EventKind.Bbo:
                line.Quote(e.Quote);
                line.Flag("bidFirm"u8, !e.Has(EventTraits.BidNonFirm));
                line.Flag("askFirm"u8, !e.Has(EventTraits.AskNonFirm));
                break;
            case EventKind.Opened:
                line.Price("price"u8, e.Price);
                line.Number("quantity"u8, e.Quantity);
                break;
            case EventKind.Imbalance:
                line.Price("price"u8, e.Price);
                line.Number("paired"u8, e.Quantity);
                line.Number("imbalance"u8, e.Imbalance);
                line.Choice("side"u8, e.Side);
                break;
        }
    }

    private void WriteNotice(in EngineEvent e)
    {
        line.Text("command"u8, e.Kind == EventKind.Applied ? Names.Of(e.Command) : null);
        line.Text("participant"u8, e.Detail is IParticipantInstruction ? null : e.Participant);
        if (e.Underlying is not null || e.Kind is EventKind.Purged or EventKind.Reentered)
        {
            line.TextOrNull("underlying"u8, e.Underlying);
        }

        line.Text("reason"u8, e.Reason == Reason.None ? null : Names.Of(e.Reason));
        if (e.Kind == EventKind.MassCancelled)
        {
            line.Number("count"u8, e.Quantity);
        }

        if (e.Detail is string marketMaker)
        {
            line.Text("marketMaker"u8, marketMaker);
        }
        else if (e.Detail is { } record)
        {
            line.Fields(record);
        }
    }
}

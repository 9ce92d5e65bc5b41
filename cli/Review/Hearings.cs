using NomCloud.Contracts;
using NomCloud.Files;
using NomCloud.Rules;

namespace NomCloud.Cli.Review;

/// <summary>Hears a file's rows under one edition of Section 6.</summary>
internal sealed class Hearings
{
    private readonly IReadOnlyList<TradeRow> rows;
    private readonly QuotesByDay quotes;
    private readonly RuleEdition edition;
    private readonly Section6 rule;
    private readonly HashSet<Filing> amongTwoHundred = [];

    public Hearings(
        IReadOnlyList<TradeRow> rows,
        CustomerBursts bursts,
        QuotesByDay quotes,
        RuleEdition edition,
        ExchangeCalendar calendar)
    {
        (this.rows, this.quotes, this.edition, rule) = (rows, quotes, edition, new Section6(edition, calendar));
        amongTwoHundred = bursts.Among(IsMadeInTime);
    }

    /// <param name="row">The row at the index, or the same with other facts.</param>
    /// <param name="suggested">Stands in for an Official's price.</param>
    public Determination Determine(int index, TradeRow row, SuggestedPrice? suggested = null)
    {
        var history = quotes.Before(row.Trade)
            ?? QuoteHistory.OfNbboBefore(ValidQuotes.MomentOf(row.Trade).At, row.Nbbo?.Bid, row.Nbbo?.Ask);
        var onlySide = row.Filing == StatedFiling.None
            ? PlainTrades.SideToHear(row.Trade, history, edition)
            : row.Filing.By;
        if (onlySide is { } filer)
        {
            return Review(filer);
        }

        // Where both sides would need a price, the deadline that matters is the owner's.
        var screened = BothSides.Screen(row.Trade, Review);
        return screened.Outcome == Outcome.NeedsTheoreticalPrice && row.OwnSide is { } own && own != screened.Side
            && Review(own) is { Outcome: Outcome.NeedsTheoreticalPrice } owners
            ? owners
            : screened;

        Determination Review(Side side) => rule.Review(row.Trade, ClaimBy(row, side), history, new()
        {
            OfficialPrice = row.Filing.OfficialPrice ?? (side == Side.Buy ? suggested?.Ask : suggested?.Bid),
            AmongTwoHundred = amongTwoHundred.Contains(new(index, side)),
            OwnQuotesOn = quotes.IdentifiedBy(row),
        });
    }

    private static Claim ClaimBy(TradeRow row, Side side) => new(
        side,
        row.Filing.At ?? row.Trade.At,
        row.Filing.IsCatastrophic switch { null => null, true => ReviewKind.Catastrophic, false => ReviewKind.Obvious })
    {
        Linkage = row.Filing.Linkage ? LinkageFiling.WithTimelyOriginal : LinkageFiling.None,
    };

    // A screened row would be filed only by a side with cause.
    private bool IsMadeInTime(Filing filing)
    {
        var row = rows[filing.Row];
        return row.Filing.By is { } filer
            ? filer == filing.Side && rule.Deadlines.For(row.Trade, ClaimBy(row, filer)).Timely
            : Determine(filing.Row, row) is var screened && screened.Side == filing.Side
                && (screened.Erroneous || screened.Outcome == Outcome.NeedsTheoreticalPrice);
    }
}

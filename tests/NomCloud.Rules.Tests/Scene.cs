namespace NomCloud.Rules.Tests;

/// <summary>
/// The words that scenarios are written in. Unless one says otherwise, B buys from S at 10:00 on a Monday.
/// </summary>
internal static class Scene
{
    public static readonly DateTimeOffset Ten = EasternTime.Parse("2026-03-02T10:00:00");
    public static readonly OptionSeries Series = OptionSeries.Parse("XYZ270115C00050000");
    public static readonly Section6 Rule = new(RuleEdition.Of2015, ExchangeCalendar.Standard);

    public static Price Usd(double dollars) => Price.FromDollars(decimal.Round((decimal)dollars, 4));

    public static Price? Usd(double? dollars) => dollars is { } some ? Usd(some) : null;

    /// <summary>Seconds from 10:00, to the millisecond.</summary>
    public static DateTimeOffset Second(double seconds) => Ten.AddMilliseconds(Math.Round(seconds * 1000));

    public static Trade Traded(int contracts, double at) => new()
    {
        TradeId = new TradeId("XYZ", new DateOnly(2026, 3, 2), 1),
        Engine = "engine",
        At = Ten,
        TapeSequence = 100,
        Series = Series,
        Price = Usd(at),
        Quantity = contracts,
        Buyer = new Party { Participant = "B", Capacity = Capacity.MarketMaker, Received = new(Ten, 99) },
        Seller = new Party { Participant = "S", Capacity = Capacity.MarketMaker, Received = new(Ten, 99) },
    };

    public static Trade With(this Trade trade, Side side, Capacity capacity, double? limit = null)
    {
        var party = trade.On(side) with { Capacity = capacity, Limit = Usd(limit) };
        return side == Side.Buy ? trade with { Buyer = party } : trade with { Seller = party };
    }

    public static Trade WithCustomer(this Trade trade, Side side, double? limit = null) =>
        trade.With(side, Capacity.Customer, limit);

    public static SeriesQuote Away(double second, double? bid, double? ask, string exchange = "CBOE") =>
        new(new TapePosition(Second(second), 1), exchange, null, Usd(bid), Usd(ask));

    public static SeriesQuote Ours(double second, double? bid, double? ask, string participant) =>
        Away(second, bid, ask, "NOM") with { Participant = participant };

    public static QuoteHistory Quoted(params SeriesQuote[] quotes) => new(quotes);

    /// <summary>A market that has not moved for ten minutes.</summary>
    public static QuoteHistory Steady(double? bid, double? ask) => Quoted(Away(-600, bid, ask));

    public static Determination Files(
        this Trade trade, Side side, QuoteHistory quotes, ReviewKind? kind = null, ReviewFacts? facts = null) =>
        Rule.Review(trade, new Claim(side, trade.At, kind), quotes, facts);

    /// <summary>The outcome and both prices in one comparison: "Adjusted to 2.20 on 2.50".</summary>
    public static string Verdict(this Determination ruling) => ruling.Outcome
        + (ruling.AdjustedPrice is { } adjusted ? $" to {adjusted}" : "")
        + (ruling.TheoreticalPrice is { } theoretical ? $" on {theoretical}" : "");

    public static string[] Paragraphs(this Determination ruling) =>
        [.. ruling.Reasons.Select(reason => reason.Paragraph)];
}

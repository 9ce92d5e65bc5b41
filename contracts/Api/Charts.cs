namespace NomCloud.Contracts.Api;

/// <summary>The market around one trade, as the tape has it.</summary>
/// <param name="To">The end of what is shown, which is earlier than asked while the tape has not got that far.</param>
/// <param name="JustPriorTo">
/// The trade's time, or its order's receipt if that executed at several prices, §6(b).
/// </param>
/// <param name="JustPrior">Null if no valid quote was in force.</param>
/// <param name="Nbbo">Of the valid quotes, at each change.</param>
/// <param name="Thinned">There were too many changes to send, so each stretch is shown by its extremes.</param>
/// <param name="Sources">Each source's quote in the series just prior.</param>
/// <param name="Strikes">The nearest strikes of the same expiration, just prior.</param>
/// <param name="AfterOpening">The seconds after an opening, if the trade's edition looks at them for it.</param>
public sealed record TradeMarket(
    DateTimeOffset From,
    DateTimeOffset To,
    DateTimeOffset JustPriorTo,
    DateTimeOffset LookBackFrom,
    QuotePoint? JustPrior,
    IReadOnlyList<QuotePoint> Nbbo,
    bool Thinned,
    IReadOnlyList<SourceQuote> Sources,
    IReadOnlyList<StrikeQuotes> Strikes,
    UnderlyingMarket Underlying,
    TapeSpan? AfterOpening);

public sealed record QuotePoint(DateTimeOffset At, Price? Bid, Price? Ask, ErrorBands? Bands = null);

/// <summary>
/// The prices at which errors begin around one NBBO: at or below a sell band, at or above a buy band. A band is
/// null where its side is not quoted, the market is crossed, or no price could reach it.
/// </summary>
public sealed record ErrorBands(
    Price? CatastrophicSell, Price? ObviousSell, Price? ObviousBuy, Price? CatastrophicBuy);

/// <param name="LeftOut">Why §6(b)(2) does not count it. Null for a valid quote.</param>
public sealed record SourceQuote(
    string Exchange, string? Participant, DateTimeOffset At, Price? Bid, Price? Ask, InvalidQuote? LeftOut);

public enum InvalidQuote
{
    PartyToTheTrade,
    SelfHelp,
    IdentifiedByTheFiler,
}

public sealed record StrikeQuotes(Price Strike, QuotePoint? Call, QuotePoint? Put);

/// <param name="Sampled">The window of §6(h), if the quote at the trade was wide enough to have one.</param>
/// <param name="Nullified">The periods of §6(g) that reach into the span shown.</param>
public sealed record UnderlyingMarket(
    QuotePoint? JustPrior,
    IReadOnlyList<QuotePoint> Quotes,
    IReadOnlyList<PrintPoint> Prints,
    TapeSpan? Sampled,
    IReadOnlyList<PrintNullification> Nullified);

public sealed record PrintPoint(DateTimeOffset At, string Market, Price Price);

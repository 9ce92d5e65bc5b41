namespace NomCloud.Contracts;

/// <summary>
/// The best displayed bid and offer of one source in a series, in force until that source's next one.
/// A side that is absent is null.
/// </summary>
/// <param name="Participant">Whose interest this is, on our own exchange. Null for an away exchange.</param>
public readonly record struct SeriesQuote(
    TapePosition Position, string Exchange, string? Participant, Price? Bid, Price? Ask);

/// <summary>The underlying's best bid and offer, in force until the next.</summary>
public readonly record struct UnderlyingQuote(TapePosition Position, Price? Bid, Price? Ask);

/// <summary>An execution in the underlying.</summary>
public readonly record struct UnderlyingPrint(TapePosition Position, string Market, Price Price, int Quantity);

/// <summary>Self-help against an away exchange was declared or revoked, §6(b)(2).</summary>
public readonly record struct SelfHelp(TapePosition Position, string Exchange, bool Declared);

using System.Text.Json.Serialization;

namespace NomCloud.Contracts;

/// <summary>An execution, with every fact about it that Section 6 can turn on.</summary>
public sealed record Trade
{
    public required TradeId TradeId { get; init; }

    /// <summary>The engine that made the trade, whose tape holds the evidence.</summary>
    public required string Engine { get; init; }

    public required DateTimeOffset At { get; init; }

    /// <summary>The engine's sequence at the execution. Tape entries numbered lower came before it.</summary>
    public required long TapeSequence { get; init; }

    public required OptionSeries Series { get; init; }

    public required Price Price { get; init; }

    public required int Quantity { get; init; }

    public int Multiplier { get; init; } = 100;

    public required Party Buyer { get; init; }

    public required Party Seller { get; init; }

    /// <summary>Executed in an opening or halt cross.</summary>
    public bool Opening { get; init; }

    /// <summary>The series' last opening or re-opening, where that is known.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? OpenedAt { get; init; }

    /// <summary>The side that took liquidity. A cross has none.</summary>
    public Side? Taker { get; init; }

    /// <summary>The taker's order had already executed at another price, so §6(b) looks to its receipt.</summary>
    public bool TakerAtSeveralPrices { get; init; }

    /// <summary>The class trades until 15 minutes after the stock market closes.</summary>
    public bool LateClose { get; init; }

    /// <summary>The series trades on no other exchange.</summary>
    public bool SinglyListed { get; init; }

    /// <summary>The underlying was in a Limit State or Straddle State.</summary>
    public bool LimitOrStraddleState { get; init; }

    /// <summary>Set when the order was routed from here and executed on another exchange, §6(j).</summary>
    public LinkageFill? Linkage { get; init; }

    [JsonIgnore]
    public TapePosition Position => new(At, TapeSequence);

    public Party On(Side side) => side == Side.Buy ? Buyer : Seller;
}

/// <summary>Where a routed order executed. The trade's contra party is that exchange.</summary>
/// <param name="RoutedSide">The side that was routed from here.</param>
/// <param name="AwayTradeId">The executing exchange's own id for the trade.</param>
public sealed record LinkageFill(string Exchange, Side RoutedSide, string AwayTradeId);

using CsCheck;

namespace NomCloud.Rules.Tests.Records;

/// <summary>A trade, its market, and acts of every kind of proceeding. CsCheck shrinks one that fails.</summary>
internal sealed record RandomHistory(
    double Price, bool WideMarket, int Customers, bool Linkage, RandomHistory.Act[] Acts, int Shuffle)
{
    private static readonly double[] Prices = [2.50, 1.35, 2.10, 0.21, 2.45, 3.40, 1.00];

    private static readonly ReviewKind?[] Kinds =
        [null, ReviewKind.Obvious, ReviewKind.Catastrophic, ReviewKind.ErroneousPrint, ReviewKind.ErroneousQuote];

    public enum Deed
    {
        File,
        Appeal,
        Decide,
        SetPrice,
        Halt,
        WithdrawHalt,
        Wait,
        TapeCatchesUp,
        TakeUp,
        Agree,
        Event,
        RuleAway,
        HearStatus,
    }

    public static Gen<RandomHistory> Any { get; } = Gen.Select(
        Gen.OneOf(1.30, 2.05, 2.45, 3.60, 4.50),
        Gen.Int[0, 3],
        Gen.Int[0, 5],
        Gen.Int[0, 7],
        Gen.Select(
            Gen.Frequency(
                (7, Deed.File), (7, Deed.Appeal), (7, Deed.Decide), (2, Deed.SetPrice), (2, Deed.Halt),
                (3, Deed.WithdrawHalt), (1, Deed.Wait), (1, Deed.TapeCatchesUp), (1, Deed.TakeUp), (1, Deed.Agree),
                (1, Deed.Event), (2, Deed.RuleAway), (1, Deed.HearStatus)),
            Gen.Int[0, 9],
            Gen.Int[0, 34],
            (deed, how, which) => new Act(deed, how, which)).Array[1, 14],
        Gen.Int[0, 1_000_000],
        (price, wide, customers, linkage, acts, shuffle) =>
            new RandomHistory(price, wide == 3, customers, linkage == 7, acts, shuffle));

    public Trade Trade
    {
        get
        {
            var trade = Traded(10, at: Price);
            return trade with
            {
                Buyer = trade.Buyer with { Capacity = Customers is 3 or 5 ? Capacity.Customer : Capacity.BrokerDealer },
                Seller = trade.Seller with { Capacity = Customers >= 4 ? Capacity.Customer : Capacity.BrokerDealer },
                Linkage = Linkage ? new("BX", Side.Sell, "T1") : null,
            };
        }
    }

    public Proceedings Play(Func<Act, bool>? only = null)
    {
        var market = WideMarket
            ? QuoteHistory.Empty
            : QuoteHistory.OfNbboBefore(Trade.At, Proceedings.Dollars(2.50), Proceedings.Dollars(3.00));
        var played = new Proceedings(Trade, market);
        foreach (var act in Acts.Where(only ?? (_ => true)))
        {
            Play(played, act);
        }

        played.HearOpenClaims();
        return played;
    }

    public override string ToString() =>
        $"A trade at {Price}, wide {WideMarket}, Customers {Customers}, linkage {Linkage}, shuffle {Shuffle}: "
        + string.Join(", ", Acts.Select(act => $"{act.Deed} {act.How} {act.Which}"));

    private static PanelFinding FindingOf(int how, Price price) => how switch
    {
        0 or 1 => new() { Decision = AppealDecision.Reverse },
        2 => new() { Decision = AppealDecision.Affirm },
        3 => new() { Decision = AppealDecision.Reverse, Timely = false },
        4 or 5 => new() { Decision = AppealDecision.Modify, TheoreticalPrice = price },
        6 => new() { Decision = AppealDecision.Modify, AdjustedPrice = price },
        7 => new() { Decision = AppealDecision.Modify, Nullify = true },
        8 => new() { Decision = AppealDecision.Modify, Kind = ReviewKind.Catastrophic },
        _ => new() { Decision = AppealDecision.Reverse, Timely = true, TheoreticalPrice = price },
    };

    private void Play(Proceedings played, Act act)
    {
        var (price, wronged) = (Prices[act.Which % Prices.Length], Price < 3 ? Side.Sell : Side.Buy);
        var side = Linkage || (act.How % 4 == 3) != (wronged == Side.Sell) ? Side.Sell : Side.Buy;
        var rulings = played.Record.Rulings;
        double? away = act.Which < 7 ? null : act.Which < 14 ? Price : price;
        Action play = act.Deed switch
        {
            Deed.File => () => played.File(side, Kinds[act.Which % Kinds.Length], act.How is 4 or 5, act.How >= 8),
            Deed.Appeal => () => played.Appeal(
                (Side)(act.How % 2),
                act.How < 5 || rulings.Count == 0 ? null : rulings[act.Which % rulings.Count].CaseId),
            Deed.Decide => () => played.Decide(FindingOf(act.How, Proceedings.Dollars(price))),
            Deed.SetPrice => () => played.SetPrice(price),
            Deed.Halt or Deed.WithdrawHalt => () => played.Halt(covers: act.Deed == Deed.Halt),
            Deed.Wait => () => played.Wait(act.Which),
            Deed.TapeCatchesUp => played.HearOpenClaims,
            Deed.TakeUp => () => played.TakeUp(),
            Deed.Agree => () => played.Agree(act.How < 3 ? null : price),
            Deed.Event => () => played.RuleInEvent(price),
            Deed.RuleAway => () => played.RuleAway(1 + (act.How % 4), away, act.How < 7, act.Which % 2 == 0),
            _ => () =>
                played.HearStatus((AwayState)(act.Which % 4), 1 + (act.How % 4), act.How < 8 ? played.Price : away),
        };
        play();
    }

    /// <param name="How">Chooses among the ways of doing it.</param>
    /// <param name="Which">Chooses a price, a kind or a ruling.</param>
    public sealed record Act(Deed Deed, int How, int Which);
}

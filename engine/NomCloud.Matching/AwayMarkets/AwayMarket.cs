namespace NomCloud.Matching;

internal readonly record struct ExchangeQuote(int Exchange, BidAsk Quote)
{
    public bool IsIn(ulong exchanges) => ((exchanges >> Exchange) & 1) != 0;
}

/// <summary>
/// The other exchanges' quotes in one series, and the Away Best Bid or Offer that they make, §8(a)(7).
/// </summary>
internal struct AwayMarket()
{
    private ExchangeQuote[] quotes = [];
    private int bid;
    private int ask = int.MaxValue;

    /// <summary>In the order in which the exchanges first quoted. Some may be empty.</summary>
    public readonly ReadOnlySpan<ExchangeQuote> Quotes => quotes;

    /// <summary>How many protected exchanges have a firm quote.</summary>
    public int Quoting { get; private set; }

    public readonly bool IsCrossed => bid > ask;

    /// <summary>One side of the ABBO, or <see cref="Sides.NoPrice"/>.</summary>
    public readonly Price this[Side side] => new(bid ^ ((bid ^ ask) & -(int)side));

    public readonly void Preload(HintBurst hints) => hints.Instance(quotes, bytes: 64);

    public void Update(ExchangeQuote quote, ulong selfHelp)
    {
        var place = 0;
        while (place < quotes.Length && quotes[place].Exchange != quote.Exchange)
        {
            place++;
        }

        if (place == quotes.Length)
        {
            Array.Resize(ref quotes, place + 1);
        }

        quotes[place] = quote;
        Recalculate(selfHelp);
    }

    public void Recalculate(ulong selfHelp)
    {
        (bid, ask, Quoting) = (0, int.MaxValue, 0);
        foreach (var each in quotes)
        {
            if (!each.Quote.IsEmpty && !each.IsIn(selfHelp))
            {
                bid = Math.Max(bid, (int)each.Quote.On(Side.Buy).TenThousandths);
                ask = Math.Min(ask, (int)each.Quote.On(Side.Sell).TenThousandths);
                Quoting++;
            }
        }
    }
}

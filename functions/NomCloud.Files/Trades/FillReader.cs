using System.Globalization;
using Columns = NomCloud.Files.TradeColumns;

namespace NomCloud.Files;

/// <summary>Turns the current row of a trades file into the facts that Section 6 asks about.</summary>
internal sealed class FillReader(UserTable table, TradeSettings settings)
{
    private const int MostContracts = 999_999_999;
    private const int UsualMultiplier = 100;

    private StatedFiling lastFiling = StatedFiling.None;
    private (DateOnly Day, DateTimeOffset At) lastOpen;

    /// <summary>If so, the file's positive quantities are purchases.</summary>
    public bool SomeQuantityIsNegative { get; private set; }

    public Price Price()
    {
        var cell = table[Columns.Price];
        return (settings.PricesPerContract && table.Layout is PlainTable && cell.Number() is { } dollars
            ? cell.PriceOf(dollars / Multiplier())
            : table.Layout.Price(cell)) ?? throw cell.Missing();
    }

    /// <param name="number">The row's place among the file's rows of data.</param>
    public TradeRow Read(int number, OptionSeries series, Price price, RowKind kind)
    {
        var (at, precision) = table.Layout.Time(table[Columns.Time]) ?? throw table[Columns.Time].Missing();
        var day = DateOnly.FromDateTime(at.DateTime);
        var quantity = table[Columns.Quantity].WholeNumber(-MostContracts, MostContracts)
            ?? throw table[Columns.Quantity].Missing();
        var side = OwnSide(quantity);
        var received = OrderTime(at, precision);
        var buyer = ReadParty(Side.Buy, side, received ?? at);
        var seller = ReadParty(Side.Sell, side, received ?? at);
        var trade = new Trade
        {
            TradeId = new TradeId(series.Root, day, number),
            Engine = table.File.Name,
            At = at,

            // Quotes from files have the same sequence, so only an earlier timestamp makes one "just prior".
            TapeSequence = 0,
            Series = series,
            Price = price,
            Quantity = quantity != 0 ? Math.Abs(quantity) : throw table[Columns.Quantity].Fault("is no contracts"),
            Multiplier = Multiplier(),
            Buyer = buyer,
            Seller = seller == buyer ? buyer : seller,
            Opening = table[Columns.Opening].Boolean() ?? false,
            OpenedAt = OpenedAt(at, precision),
            LateClose = table[Columns.LateClose].Boolean() ?? false,
            LimitOrStraddleState = table[Columns.LimitState].Boolean() ?? false,
        };
        var row = new TradeRow(table[Columns.Id].Text() ?? number.ToString(CultureInfo.InvariantCulture), trade)
        {
            Filing = ReadFiling(at, day),
            Nbbo = ReadNbbo(day),
            Precision = precision,
            IsComplexLeg = kind == RowKind.Leg,
            IsReportedLate = kind == RowKind.LateFill,
            IsAveragePrice = table.Layout.AveragesPrices && price.TenThousandths % Contracts.Price.PerCent != 0,
            OrderId = table[Columns.OrderId].Text(),
            StatesOrderTime = received?.Date == at.Date,
            OwnCapacity = table.Layout.Capacity(table[Columns.Capacity]) ?? settings.OwnCapacity,
            LacksBuyerCapacity = table[Columns.BuyerCapacity].IsEmpty,
            LacksSellerCapacity = table[Columns.SellerCapacity].IsEmpty,
        };
        return side is { } own ? row.OwnedBy(own) : row;
    }

    private int Multiplier() =>
        table[Columns.Multiplier].WholeNumber(0, 100_000) is > 0 and var stated ? stated : UsualMultiplier;

    private Side? OwnSide(int quantity)
    {
        var named = TradeWords.OwnSide(table[Columns.Side]);
        if (quantity < 0)
        {
            SomeQuantityIsNegative |= named is null;
            return named != Side.Buy ? Side.Sell : throw table[Columns.Quantity].Fault("is negative in a purchase");
        }

        return named ?? (table.Layout.SignsQuantities || table[Columns.Quantity].Span[0] == '+' ? Side.Buy : null);
    }

    private DateTimeOffset? OrderTime(DateTimeOffset at, TimeSpan precision)
    {
        var cell = table[Columns.OrderTime];
        var received = cell.Time(DateOnly.FromDateTime(at.DateTime))?.At;
        return received >= at + precision ? throw cell.Fault("is after the trade") : received > at ? at : received;
    }

    private DateTimeOffset OpenedAt(DateTimeOffset at, TimeSpan precision)
    {
        var cell = table[Columns.OpenedAt];
        var day = DateOnly.FromDateTime(at.DateTime);
        if (day != lastOpen.Day)
        {
            lastOpen = (day, ExchangeCalendar.OpenOn(day));
        }

        return cell.Time(day)?.At is not { } stated ? lastOpen.At
            : stated >= at + precision ? throw cell.Fault("is after the trade")
            : stated > at ? at
            : stated;
    }

    private Party ReadParty(Side side, Side? own, DateTimeOffset received)
    {
        var (name, capacity, limit) = side == Side.Buy
            ? (Columns.Buyer, Columns.BuyerCapacity, Columns.BuyerLimit)
            : (Columns.Seller, Columns.SellerCapacity, Columns.SellerLimit);
        return new Party
        {
            Participant = table[name].Name() ?? "",
            Capacity = table[capacity].Keyword(TradeWords.Capacities) ?? Capacity.BrokerDealer,
            Limit = LimitIn(table[limit]) ?? (side == own ? LimitIn(table[Columns.Limit]) : null),
            Received = TapePosition.StartOf(received),
        };
    }

    // Brokers have their own signs for a market order, and a leg may carry its spread's negative net price.
    private static Price? LimitIn(Cell cell) =>
        cell.Is("MKT") || cell.Is("MARKET") || (cell.Column == Columns.Limit && IsNoAmount(cell.Span)) ? null
        : cell.Price() is { TenThousandths: > 0 } limit ? limit
        : null;

    private static bool IsNoAmount(ReadOnlySpan<char> text) => text is ['-', ..] || !text.ContainsAnyInRange('0', '9');

    private StatedFiling ReadFiling(DateTimeOffset at, DateOnly day)
    {
        var filedAt = table[Columns.FiledAt].Time(day)?.At;
        var filing = new StatedFiling(
            table[Columns.FiledBy].Keyword(TradeWords.Filers),
            filedAt < at ? throw table[Columns.FiledAt].Fault("is before the trade") : filedAt,
            table[Columns.Kind].Keyword(TradeWords.IsCatastrophic),
            table[Columns.Linkage].Boolean() ?? false,
            table[Columns.TheoreticalPrice].Price(),
            table[Columns.OwnQuotes].Text());

        // Most rows say the same, and a large file's rows are all held at once.
        return lastFiling = filing == lastFiling ? lastFiling : filing;
    }

    private RowQuote? ReadNbbo(DateOnly day)
    {
        var (bid, ask) = (table.Layout.Price(table[Columns.Bid]), table.Layout.Price(table[Columns.Ask]));
        if (bid is null && ask is null)
        {
            return null;
        }

        var at = table[Columns.QuoteTime].IsEmpty ? null : table.Layout.Time(table[Columns.QuoteTime])?.At;
        return at is { } known && DateOnly.FromDateTime(known.DateTime) != day ? null : new RowQuote(bid, ask, at);
    }
}

using System.Globalization;
using NomCloud.Contracts;
using NomCloud.Files;
using NomCloud.Rules;
using Columns = NomCloud.Cli.Review.TradeColumns;

namespace NomCloud.Cli.Review;

/// <summary>Turns a user's trades file into the facts that Section 6 asks about.</summary>
internal sealed class TradesFile(UserTable table)
{
    private const int MostContracts = 999_999_999;

    private static readonly Keywords<Capacity> Capacities = new(
        (Capacity.Customer, "customer cust c publicCustomer priorityCustomer"),
        (Capacity.Professional, "professional pro p professionalCustomer proCustomer"),
        (Capacity.BrokerDealer, "brokerDealer bd b firm f o j nonCustomer"),
        (Capacity.MarketMaker, "marketMaker mm m"));

    private static readonly Keywords<Side> Filers =
        new((Side.Buy, "buyer buy b bought"), (Side.Sell, "seller sell s sold"));

    private static readonly Keywords<ReviewKind> Kinds = new(
        (ReviewKind.Obvious, "obvious obviousError"), (ReviewKind.Catastrophic, "catastrophic catastrophicError"));

    private readonly SeriesColumns series = new(table);

    public List<TradeRow> Read(IProgress<double> progress)
    {
        var rows = new List<TradeRow>();
        var cancels = 0;
        while (table.Read())
        {
            // Cboe DataShop's conditions 40 to 44 report the cancellation of an earlier trade.
            if (table[Columns.Condition].Number() is >= 40 and <= 44)
            {
                cancels++;
                continue;
            }

            rows.Add(ReadRow(number: rows.Count + cancels + 1));
            if (rows.Count % ProgressBar.RowsPerReport == 0)
            {
                progress.Report(table.Progress);
            }
        }

        WarnOf(cancels, "cancel reports passed over, as they are not trades");
        WarnOf(rows.Count(row => row.LacksCapacity), "trades with a missing capacity, which is taken as non-Customer");
        MarkOrdersAtSeveralPrices(rows);
        return rows;
    }

    // §6(b) prices every fill of such an order by the market before its receipt, which is no later than its first fill.
    private static void MarkOrdersAtSeveralPrices(List<TradeRow> rows)
    {
        var orders = Enumerable.Range(0, rows.Count)
            .Where(index => rows[index] is { OrderId: not null, Trade.Opening: false })
            .GroupBy(index => (rows[index].OrderId, rows[index].Trade.Series, rows[index].Trade.TradeId.Date))
            .Where(fills => fills.Any(index => rows[index].Trade.Price != rows[fills.First()].Trade.Price));
        foreach (var fills in orders)
        {
            var received = TapePosition.StartOf(fills.Min(index => rows[index].OrderTime));
            var nbbo = rows[fills.MinBy(index => rows[index].Trade.At)].Nbbo;
            foreach (var index in fills)
            {
                // A file does not say which side took liquidity, so both sides carry the order's receipt.
                var trade = rows[index].Trade;
                rows[index] = rows[index] with
                {
                    Nbbo = nbbo,
                    Trade = trade with
                    {
                        Taker = Side.Buy,
                        TakerAtSeveralPrices = true,
                        Buyer = trade.Buyer with { Received = received },
                        Seller = trade.Seller with { Received = received },
                    },
                };
            }
        }
    }

    private TradeRow ReadRow(int number)
    {
        var trade = ReadTrade(number);
        var filedAt = table[Columns.FiledAt].Time(trade.TradeId.Date) ?? trade.At;
        return new TradeRow(table[Columns.Id].Text() ?? number.ToString(CultureInfo.InvariantCulture), trade)
        {
            FiledBy = table[Columns.FiledBy].Keyword(Filers),
            FiledAt = filedAt >= trade.At ? filedAt : throw table[Columns.FiledAt].Fault("is before the trade"),
            Kind = table[Columns.Kind].Keyword(Kinds),
            Linkage = table[Columns.Linkage].Boolean() ?? false,
            OfficialPrice = table[Columns.TheoreticalPrice].Price(),
            OrderId = table[Columns.OrderId].Text(),
            Nbbo = (table[Columns.Bid].Price(), table[Columns.Ask].Price()),
            LacksCapacity = table[Columns.BuyerCapacity].IsEmpty || table[Columns.SellerCapacity].IsEmpty,
        };
    }

    private Trade ReadTrade(int number)
    {
        var at = table[Columns.Time].Time(table[Columns.Day].Date()) ?? throw table[Columns.Time].Missing();
        var day = DateOnly.FromDateTime(at.DateTime);
        var received = table[Columns.OrderTime].Time(day) ?? at;
        if (received > at)
        {
            throw table[Columns.OrderTime].Fault("is after the trade");
        }

        var traded = series.Read();
        return new Trade
        {
            TradeId = new TradeId(traded.Root, day, number),
            Engine = table.File.Name,
            At = at,

            // Quotes from files have the same sequence, so only an earlier timestamp makes one "just prior".
            TapeSequence = 0,
            Series = traded,
            Price = table[Columns.Price].Price() ?? throw table[Columns.Price].Missing(),
            Quantity = table[Columns.Quantity].WholeNumber(1, MostContracts) ?? throw table[Columns.Quantity].Missing(),
            Buyer = ReadParty(Columns.Buyer, Columns.BuyerCapacity, Columns.BuyerLimit, received),
            Seller = ReadParty(Columns.Seller, Columns.SellerCapacity, Columns.SellerLimit, received),
            Opening = table[Columns.Opening].Boolean() ?? false,
            LateClose = table[Columns.LateClose].Boolean() ?? false,
            LimitOrStraddleState = table[Columns.LimitState].Boolean() ?? false,
        };
    }

    private Party ReadParty(Column name, Column capacity, Column limit, DateTimeOffset received) => new()
    {
        Participant = table[name].Name() ?? "",
        Capacity = table[capacity].Keyword(Capacities) ?? Capacity.BrokerDealer,
        Limit = LimitIn(table[limit]),
        Received = TapePosition.StartOf(received),
    };

    private static Price? LimitIn(Cell cell) =>
        cell.Span is ['M' or 'm', ..] && cell.Name() is "MKT" or "MARKET" ? null
        : cell.Price() is { TenThousandths: > 0 } limit ? limit
        : null;

    private void WarnOf(int count, string what)
    {
        if (count > 0)
        {
            table.File.Warn?.Invoke($"{table.File.Name}: {what}: {count:N0}");
        }
    }
}

namespace NomCloud.Benchmarks;

/// <summary>
/// Writes one day's trades.csv and quotes.csv for <c>nomcloud review</c>: 2,000 series on five exchanges, a tenth of
/// them wide all day. A third of the fills have a Customer, and one in 200 is mispriced by a dollar or more.
/// </summary>
internal sealed class ReviewFiles
{
    private const int QuotesPerFill = 10;
    private const int Roots = 20;
    private const int Strikes = 25;

    private static readonly DateTime Open = new(2026, 6, 16, 9, 30, 0);
    private static readonly TimeSpan Session = TimeSpan.FromHours(6.5);
    private static readonly DateOnly[] Expirations = [new(2026, 7, 17), new(2026, 9, 18)];
    private static readonly string[] Exchanges = ["NOM", "CBOE", "ISE", "PHLX", "ARCA"];
    private static readonly string[] Capacities = ["customer", "professional", "brokerDealer"];

    private readonly OptionSeries[] listed =
    [
        .. from root in Enumerable.Range(0, Roots)
           from expiration in Expirations
           from strike in Enumerable.Range(0, Strikes)
           from right in Enum.GetValues<OptionRight>()
           select new OptionSeries($"XY{(char)('A' + root)}", expiration, right, Price.FromDollars(88 + strike)),
    ];

    private SplitMix64 random = new(18);

    public object Write(string folder, int fills)
    {
        Directory.CreateDirectory(folder);
        using var trades = File.CreateText(Path.Combine(folder, "trades.csv"));
        using var quotes = File.CreateText(Path.Combine(folder, "quotes.csv"));
        trades.Write("trade_id,time,series,price,quantity,buyer,seller,buyer_capacity,seller_capacity\n");
        quotes.Write("time,series,bid,ask,exchange\n");

        // Every series is quoted as the day opens.
        var count = fills * QuotesPerFill;
        var opening = Math.Min(listed.Length, count / 2);
        for (var (index, filled) = (0, 0); index < count; index++)
        {
            var share = Math.Max(0, (double)(index - opening) / (count - opening));
            quotes.Write(Quote(index < opening ? index : random.Below(opening), share));
            while (filled < fills * share || (index == count - 1 && filled < fills))
            {
                trades.Write(Fill(++filled, random.Below(opening), share));
            }
        }

        return new { Fills = fills, Quotes = count };
    }

    private static string Time(double shareOfDay) => $"{Open + (Session * shareOfDay):yyyy-MM-dd'T'HH:mm:ss.fff}";

    // In cents: a smooth and convex stand-in for a model, on an underlying that swings about 100.
    private static int Value(OptionSeries series, double shareOfDay)
    {
        var underlying = 100 + Math.Sin((shareOfDay * 5) + series.Root[^1]);
        var inTheMoney = (underlying - (double)series.Strike.Dollars) * (series.Right == OptionRight.Call ? 1 : -1);
        var spread = series.Expiration == Expirations[0] ? 4 : 6;
        return (int)(100 * spread * Math.Log(1 + Math.Exp(inTheMoney / spread)));
    }

    private string Quote(int series, double shareOfDay)
    {
        var (value, half) = (Value(listed[series], shareOfDay), series % 10 == 3 ? 150 : 4);
        var (bid, ask) = (Math.Max(0, value - half - random.Below(5)), value + half + random.Below(5));
        return $"{Time(shareOfDay)},{listed[series]},{Price.FromCents(bid)},{Price.FromCents(ask)},"
            + $"{Exchanges[random.Below(Exchanges.Length)]}\n";
    }

    private string Fill(int id, int series, double shareOfDay)
    {
        var miss = random.Below(200) == 0 ? 100 + random.Below(200) : random.Below(9) - 4;
        var price = Price.FromCents(Value(listed[series], shareOfDay) + miss);
        var (firm, maker) = ($"FIRM{random.Below(50)}", $"MM{random.Below(10)}");
        var capacity = Capacities[random.Below(Capacities.Length)];
        var parties = random.Below(2) == 0
            ? $"{firm},{maker},{capacity},marketMaker"
            : $"{maker},{firm},marketMaker,{capacity}";
        return $"T{id},{Time(shareOfDay)},{listed[series]},{price},{1 + random.Below(100)},{parties}\n";
    }
}

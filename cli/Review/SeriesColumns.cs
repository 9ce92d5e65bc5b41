using NomCloud.Contracts;
using NomCloud.Files;

namespace NomCloud.Cli.Review;

/// <summary>Reads a row's series: one OCC symbol, or root, expiration, strike and call/put apart.</summary>
internal sealed class SeriesColumns
{
    private static readonly Column Symbol = new(
        "series",
            "option_symbol occ_symbol osi_symbol occ osi contract_symbol option contract instrument symbol ticker");

    private static readonly Column Root =
        new("root", "option_root root_symbol symbol ticker underlying_symbol underlying");
    private static readonly Column Expiration =
        new("expiration", "expiration_date expiry expiry_date exp exp_date maturity", ColumnKind.Date);
    private static readonly Column Strike = new("strike", "strike_price", ColumnKind.Number);
    private static readonly Column Right = new("call_put", "put_call right option_type cp cp_flag pc type");
    private static readonly Keywords<OptionRight> Rights =
        new((OptionRight.Call, "call c calls"), (OptionRight.Put, "put p puts"));
    private static readonly Price HighestStrike = Price.FromDollars(99_999.999m);

    private readonly UserTable table;
    private readonly bool spread;
    private readonly Dictionary<string, OptionSeries>.AlternateLookup<ReadOnlySpan<char>> known =
        new Dictionary<string, OptionSeries>().GetAlternateLookup<ReadOnlySpan<char>>();

    public SeriesColumns(UserTable table)
    {
        this.table = table;
        spread = All.Skip(1).All(table.Has);
        if (!spread && !table.Has(Symbol))
        {
            throw table.Fault(
                Symbol.Name, "not among the headers, nor are all of root, expiration, strike and call_put");
        }
    }

    public static IReadOnlyList<Column> All { get; } = [Symbol, Root, Expiration, Strike, Right];

    public OptionSeries Read()
    {
        var cell = table[Symbol];
        if (known.TryGetValue(cell.Span, out var series))
        {
            return series;
        }

        // Vendors put "O:" before a symbol. A column called "symbol" may hold a whole series or only its root.
        if (OptionSeries.TryParse(cell.Span is ['O', ':', .. var bare] ? bare : cell.Span, out series))
        {
            return known[cell.Span] = series;
        }

        return spread ? FromParts()
            : throw (cell.IsEmpty
                ? cell.Missing()
                : cell.Fault("is not an OCC option symbol such as XYZ270115C00050000"));
    }

    private OptionSeries FromParts()
    {
        var root = table[Root].Name() ?? throw table[Root].Missing();
        var expiration = table[Expiration].Date() ?? throw table[Expiration].Missing();
        var right = table[Right].Keyword(Rights) ?? throw table[Right].Missing();
        var strike = table[Strike].Price() ?? throw table[Strike].Missing();
        if (!OptionSeries.IsRoot(root))
        {
            throw table[Root].Fault("is not an option root of one to six letters and digits");
        }

        if (expiration.Year is < 2000 or > 2099)
        {
            throw table[Expiration].Fault("is outside the years 2000 to 2099");
        }

        return strike > Price.Zero && strike <= HighestStrike && strike.TenThousandths % 10 == 0
            ? new OptionSeries(root, expiration, right, strike)
            : throw table[Strike].Fault($"is not a strike in dollars, from 0.001 to {HighestStrike}");
    }
}

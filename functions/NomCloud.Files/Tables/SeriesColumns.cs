namespace NomCloud.Files;

/// <summary>Reads a row's series: one symbol or description, or root, expiration, strike and call/put apart.</summary>
internal sealed class SeriesColumns
{
    public static readonly Column Symbol = new(
        "series",
        "option_symbol occ_symbol osi_symbol occ osi contract_symbol option contract instrument symbol ticker "
            + "local_symbol financial_instrument fin_instrument");

    public static readonly Column Root =
        new("root", "option_root root_symbol symbol ticker underlying_symbol underlying");

    public static readonly Column Expiration =
        new("expiration", "expiration_date expiry expiry_date exp exp_date maturity maturity_date", ColumnKind.Date);

    public static readonly Column Strike = new("strike", "strike_price", ColumnKind.Number);

    public static readonly Column Right =
        new("call_put", "put_call call_or_put put_or_call right option_type cp cp_flag pc type");

    public static readonly Column Description =
        new("description", "security_description financial_instrument fin_instrument");

    public static readonly Column AssetClass =
        new("asset_class", "asset_category asset_type security_type sec_type instrument_type");

    private static readonly Keywords<OptionRight> Rights =
        new((OptionRight.Call, "call c calls"), (OptionRight.Put, "put p puts"));

    private static readonly Keywords<Instrument> Instruments = new(
        (Instrument.Option, "option options opt optn equityOption indexOption equityAndIndexOptions"),
        (Instrument.OtherDerivative,
            "future futures fut fop fsfop oof futureOption futuresOption optionsOnFutures war warrant warrants mleg "
            + "bag"));

    private static readonly Keywords<bool> OtherAssets = new((true,
        "stock stocks stk cs etf fund funds mutualFund bond bonds bill cash forex fx cfd crypto cryptocurrency"));

    private readonly UserTable table;
    private readonly Dictionary<string, OptionSeries?>.AlternateLookup<ReadOnlySpan<char>> known =
        new Dictionary<string, OptionSeries?>().GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly OptionSeries? ofEveryRow;

    public SeriesColumns(UserTable table)
    {
        this.table = table;
        if (!HasParts && !table.Has(Symbol) && (table.File.Series is not null || !table.Has(Description)))
        {
            ofEveryRow = table.File.Series ?? throw table.Fault(
                Symbol.Name,
                "not among the headers, nor are all of root, expiration, strike and call_put; "
                    + (table.Layout.HowToExport(Symbol) ?? "name it with --column series=HEADER")
                    + ", or give --series if the file is of one series");
        }
    }

    private enum Instrument : byte
    {
        Option,
        OtherDerivative,
    }

    public static IReadOnlyList<Column> All { get; } =
        [Symbol, Root, Expiration, Strike, Right, Description, AssetClass];

    private bool HasParts => table.Has(Root) && table.Has(Expiration) && table.Has(Strike) && table.Has(Right);

    /// <summary>The row has at most a ticker, and does not say that it is a stock's or a future's.</summary>
    public bool AreWanting => table[Strike].IsEmpty && (Spelled(table[Symbol]) ?? Spelled(table[Description])) is null
        && (table[AssetClass].IsEmpty || Instruments.Find(table[AssetClass].Span) == Instrument.Option);

    /// <summary>Under FIX's name for it, 0 is a put and 1 a call.</summary>
    public static OptionRight? RightIn(Cell cell) =>
        cell.Span is "0" or "0.0" or "1" or "1.0" && UserText.Key(cell.Header) == "putorcall"
            ? (cell.Span[0] == '0' ? OptionRight.Put : OptionRight.Call)
            : cell.Keyword(Rights);

    /// <summary>Null for a row in something other than a listed option on a stock or an index.</summary>
    public OptionSeries? Read()
    {
        var instrument = table.Has(AssetClass) ? Instruments.Find(table[AssetClass].Span) : null;
        var symbol = table[Symbol];
        if (instrument == Instrument.OtherDerivative)
        {
            return null;
        }

        // A column called "symbol" may hold a whole series or only its root.
        if ((ofEveryRow ?? Spelled(symbol)) is { } series)
        {
            return series;
        }

        var hasTerms = table[Strike].Span.ContainsAnyInRange('1', '9') || Rights.Find(table[Right].Span) is not null;
        if (HasParts && hasTerms)
        {
            return symbol.Span is ['/', ..] or ['.', '/', ..] ? null : FromParts();
        }

        return Spelled(table[Description]) ?? (!hasTerms && instrument is null && IsSomethingElse() ? null
            : throw (symbol.IsEmpty
                ? table[table.Has(Symbol) || !HasParts ? Symbol : Strike].Missing()
                : symbol.Fault("is not an option symbol such as XYZ270115C00050000")));
    }

    // A ticker is a stock's unless its description speaks of a call or a put.
    private bool IsSomethingElse() => OtherAssets.Find(table[AssetClass].Span) is not null
        || (SeriesSpelling.IsOtherInstrument(table[table.Has(Symbol) ? Symbol : Root].Span)
            && !table[Description].Span.ToString().Split(' ')
                .Any(word => word.Length > 2 && Rights.Find(word) is not null));

    private OptionSeries? Spelled(Cell cell)
    {
        if (!known.TryGetValue(cell.Span, out var series))
        {
            known[cell.Span] = series =
                SeriesSpelling.Read(cell.Span) is { } read ? read with { Root = table.Pooled(read.Root) } : null;
        }

        return series;
    }

    private OptionSeries FromParts()
    {
        var root = SeriesSpelling.RootOf(table[Root].Name() ?? throw table[Root].Missing());
        var expiration = table.Layout.Expiration(table[Expiration]) ?? throw table[Expiration].Missing();
        var right = table.Layout.Right(table[Right]) ?? throw table[Right].Missing();
        var strike = table.Layout.Strike(table[Strike]) ?? throw table[Strike].Missing();
        if (!OptionSeries.IsRoot(root))
        {
            throw table[Root].Fault("is not an option root of one to six letters and digits");
        }

        if (expiration.Year is < 2000 or > 2099)
        {
            throw table[Expiration].Fault("is outside the years 2000 to 2099");
        }

        root = table.Layout.NamesUnderlyings ? IndexRoots.Of(root, expiration, table.Log) : root;
        return SeriesSpelling.IsStrike(strike)
            ? new OptionSeries(root, expiration, right, strike)
            : throw table[Strike].Fault("is not a strike in dollars, from 0.001 to 99999.999");
    }
}

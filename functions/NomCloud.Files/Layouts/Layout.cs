namespace NomCloud.Files;

/// <summary>
/// How one broker's or vendor's files differ from a plain table. To add one, derive from this class, override only
/// what differs, and list it in <see cref="KnownLayouts"/>. An instance serves one file.
/// </summary>
internal abstract class Layout
{
    private string[][]? signatureKeys;

    public abstract string Name { get; }

    /// <summary>Why no file of this layout can be reviewed, and what to get instead.</summary>
    public virtual string? Refusal => null;

    /// <summary>The zone that the layout's times are always in.</summary>
    public virtual Zone? Zone => null;

    /// <summary>The file may hold other tables too.</summary>
    public virtual bool HasSections => false;

    /// <summary>Every sale has a negative quantity, so a positive one is a purchase.</summary>
    public virtual bool SignsQuantities => false;

    /// <summary>A second fill with the same id is the same fill, reported again.</summary>
    public virtual bool RepeatsFills => false;

    /// <summary>A price may be the average of an order's fills, with any number of decimals.</summary>
    public virtual bool AveragesPrices => false;

    /// <summary>A row has the underlying's symbol where the option's root should be.</summary>
    public virtual bool NamesUnderlyings => false;

    /// <summary>Each is a list of headers that only this layout has together.</summary>
    protected abstract string[] Signatures { get; }

    /// <summary>Spellings that replace a column's usual ones. With none, the column is left unread.</summary>
    protected virtual (Column Column, string Spellings)[] Headers => [];

    public virtual bool Matches(IReadOnlySet<string> headers) =>
        (signatureKeys ??= Array.ConvertAll(Signatures, UserText.Keys)).Any(keys => keys.All(headers.Contains));

    public IReadOnlyList<string> SpellingsOf(Column column) =>
        Array.Find(Headers, own => own.Column == column).Spellings is { } spellings
            ? UserText.Keys(spellings)
            : column.Spellings;

    /// <summary>What to do about a column that the file lacks, where the export can be asked to include it.</summary>
    public virtual string? HowToExport(Column column) => null;

    /// <summary>Hears of the first header that is read.</summary>
    public virtual void Begin(Header header)
    {
    }

    public virtual RowRole RoleOf(IRows row) => Sections.RoleByShape(row);

    /// <summary>The name that a row shares with its header, where its first cell gives one.</summary>
    public virtual ReadOnlySpan<char> SectionOf(ReadOnlySpan<char> firstCell) => [];

    /// <summary>The section whose header serves one that has none of its own.</summary>
    public virtual ReadOnlySpan<char> WiderSectionThan(ReadOnlySpan<char> section) => section;

    public virtual bool MayFollowTheColumns(ReadOnlySpan<char> cell) => false;

    /// <summary>What a row of a trades file is. Its series, quantity and price are checked afterwards.</summary>
    public virtual RowKind KindOfTrade(UserTable row) => RowKind.Fill;

    public virtual RowKind KindOfQuote(UserTable row) => RowKind.Quote;

    public virtual FileTime? Time(Cell cell) => cell.Time();

    public virtual Price? Price(Cell cell) =>
        AveragesPrices && cell.Number() is { } dollars ? cell.PriceOf(decimal.Round(dollars, 4)) : cell.Price();

    public virtual Price? Strike(Cell cell) => cell.Price();

    public virtual DateOnly? Expiration(Cell cell) => cell.Date();

    public virtual OptionRight? Right(Cell cell) => SeriesColumns.RightIn(cell);

    /// <summary>The capacity of the file's owner.</summary>
    public virtual Capacity? Capacity(Cell cell) => TradeWords.OwnCapacity(cell);

    /// <summary>Whose quote a row is. Null for the NBBO.</summary>
    public virtual string? Exchange(Cell cell) => cell.Name();
}

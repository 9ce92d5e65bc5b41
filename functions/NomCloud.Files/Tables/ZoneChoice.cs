namespace NomCloud.Files;

/// <summary>
/// Settles the zone of a time that names none: by the row's zone column, the header, the user's word for this file,
/// the layout or FIX's custom, the user's word for all files, and failing those Eastern.
/// </summary>
internal sealed class ZoneChoice(UserTable table)
{
    private const string Assumed = "assumed; --time-zone names another";

    public static readonly Column ZoneColumn = new("time_zone", "tz zone");

    private readonly Dictionary<(Column, bool), Zone> ofColumns = [];
    private readonly Dictionary<string, Zone> ofRows = [];
    private readonly List<string> reasons = [];
    private ((Column, bool, DateOnly, TimeOnly) Key, DateTimeOffset Start) last;
    private bool someAreStated;

    /// <summary>Each zone that was used, with the reason.</summary>
    public IReadOnlyList<string> InWords =>
        [.. reasons.Distinct(), .. someAreStated ? ["as the times themselves state"] : Array.Empty<string>()];

    /// <summary>Some time was taken as Eastern only because nothing said otherwise.</summary>
    public bool IsAssumed { get; private set; }

    /// <summary>A column's clock time as an instant, with the Eastern offset.</summary>
    /// <param name="spelledAsFix">The value has the form of FIX's UTCTimestamp.</param>
    public DateTimeOffset At(Column column, DateOnly date, TimeOnly time, bool spelledAsFix = false)
    {
        if (table[ZoneColumn] is { IsEmpty: false } stated)
        {
            return OfRow(stated).At(date, time);
        }

        // Looking up offsets would take much of a large file's time, and no clock changes within a minute.
        var minute = new TimeOnly(time.Hour, time.Minute);
        if (last.Key != (column, spelledAsFix, date, minute))
        {
            last = ((column, spelledAsFix, date, minute), OfColumn(column, spelledAsFix).At(date, minute));
        }

        return last.Start.AddTicks(time.Ticks - minute.Ticks);
    }

    public void NoteStated() => someAreStated = true;

    private Zone OfColumn(Column column, bool spelledAsFix)
    {
        if (!ofColumns.TryGetValue((column, spelledAsFix), out var zone))
        {
            (zone, var reason) = Choose(column, spelledAsFix);
            ofColumns[(column, spelledAsFix)] = zone;
            IsAssumed |= reason == Assumed;
            reasons.Add($"{zone}, {reason}");
        }

        return zone;
    }

    private Zone OfRow(Cell cell)
    {
        if (!ofRows.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cell.Span, out var zone))
        {
            var name = cell.Text()!;
            ofRows[name] = zone = Zone.Named(name)
                ?? throw cell.Fault("is not a zone such as America/Chicago", "--column time_zone= ignores the column");
            reasons.Add($"{zone}, from the column {UserText.Quoted(cell.Header)}");
        }

        return zone;
    }

    private (Zone Zone, string Reason) Choose(Column column, bool spelledAsFix)
    {
        var (header, main) = (table.HeaderOf(column), table.HeaderOf(table.Columns[0]));
        if (ZoneOf(header) is { } own)
        {
            return (own, $"from the header {UserText.Quoted(header)}");
        }

        // A file that marks some headers UTC has its other times in local time. Any other zone is the whole file's.
        if (!SaysUtc(main) && ZoneOf(main) is { } shared)
        {
            return (shared, $"from the header {UserText.Quoted(main)}");
        }

        return table.File.Zone is { } given ? (given, "from --time-zone")
            : table.Layout.Zone is { } usual ? (usual, "as always in this layout")
            : spelledAsFix || UserText.Key(main) is "transacttime" or "sendingtime"
                ? (Zone.Utc, "as FIX's times are; --time-zone trades=ZONE or quotes=ZONE names another")
            : table.File.DefaultZone is { } common ? (common, "from --time-zone")
            : (Zone.Eastern, Assumed);
    }

    private static Zone? ZoneOf(string header) => Zone.InHeader(header).Zone ?? (SaysUtc(header) ? Zone.Utc : null);

    private static bool SaysUtc(string header) => header.Contains("UTC", StringComparison.OrdinalIgnoreCase);
}

namespace NomCloud.Matching;

/// <summary>An order's terms, as they were sent. Immutable, so orders and events share one instance.</summary>
public sealed record OrderTerms(string Participant, Capacity Capacity, Side Side)
{
    public TimeInForce TimeInForce { get; init; }

    public Protocol Protocol { get; init; }

    public RoutingOption Routing { get; init; }

    /// <summary>An Intermarket Sweep Order: its sender has taken out the better away quotes.</summary>
    public bool Iso { get; init; }

    /// <summary>Executes in full at once, or not at all.</summary>
    public bool AllOrNone { get; init; }

    /// <summary>Executes at least this many contracts at once, or none. Zero is no minimum.</summary>
    public int MinQuantity { get; init; }

    /// <summary>Never takes or routes, and rests one MPV short of a price that it would lock or cross.</summary>
    public bool PostOnly { get; init; }

    /// <summary>The sender's own account label, passed through untouched.</summary>
    public string? Account { get; init; }

    public PositionEffect? PositionEffect { get; init; }

    /// <summary>Passed on to the order's trades.</summary>
    public string? ClearingFirm { get; init; }

    /// <summary>Passed on to the order's trades.</summary>
    public string? ClearingAccount { get; init; }

    /// <summary>Free text for clearing, passed on to the order's trades.</summary>
    public string? ClearingText { get; init; }

    /// <summary>The FIX port that the order came by, for its gateway. The engine only keeps it.</summary>
    public string? Port { get; init; }

    /// <summary>The sender's own code for its capacity, for its gateway. The engine only keeps it.</summary>
    public string? CapacityCode { get; init; }

    /// <summary>The exchange that routed the order here.</summary>
    public string? RoutedFrom { get; init; }

    /// <summary>An ISO's sender does its own routing.</summary>
    internal bool IsRoutable => Routing != RoutingOption.Dnr && !Iso && !PostOnly && !HasMinimum;

    internal bool IsWhole => AllOrNone || TimeInForce == TimeInForce.Fok;

    internal bool HasMinimum => MinQuantity != 0 || IsWhole;

    /// <summary>An order with a minimum is immediate-or-cancel, whatever its time in force.</summary>
    internal bool IsImmediate => TimeInForce == TimeInForce.Ioc || HasMinimum;
}

/// <summary>How long an order lasts: the day, until cancelled, only on arrival, or only for the opening.</summary>
public enum TimeInForce : byte
{
    Day,
    Gtc,
    Ioc,
    Opg,

    /// <summary>Fill or kill, which is the same as all or none.</summary>
    Fok,
}

/// <summary>How an order came. SQF and OTTO are the designated protocols of §18(c)(2).</summary>
public enum Protocol : byte
{
    Fix,
    Otto,
    Sqf,
}

/// <summary>When an order may be sent to an exchange that shows a better price.</summary>
public enum RoutingOption : byte
{
    /// <summary>Do not route.</summary>
    Dnr,

    /// <summary>Routes on arrival and at the opening.</summary>
    Seek,

    /// <summary>Also routes whenever an away market locks or crosses it.</summary>
    Srch,
}

/// <summary>Whether an order opens or closes a position. The engine only passes it on.</summary>
public enum PositionEffect : byte
{
    Open,
    Close,
}

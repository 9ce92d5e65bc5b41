namespace NomCloud.Matching;

/// <summary>What stays fixed through an order's life. Immutable, so orders and events share one instance.</summary>
internal sealed record OrderTerms(string Participant, Capacity Capacity, Side Side)
{
    public TimeInForce TimeInForce { get; init; }

    public Protocol Protocol { get; init; }

    public RoutingOption Routing { get; init; }

    /// <summary>An Intermarket Sweep Order: its sender has taken out the better away quotes.</summary>
    public bool Iso { get; init; }

    /// <summary>The sender's own account label, passed through untouched.</summary>
    public string? Account { get; init; }

    public PositionEffect? PositionEffect { get; init; }

    /// <summary>The exchange that routed the order here.</summary>
    public string? RoutedFrom { get; init; }

    /// <summary>An ISO's sender does its own routing.</summary>
    public bool IsRoutable => Routing != RoutingOption.Dnr && !Iso;
}

internal enum TimeInForce : byte
{
    Day,
    Gtc,
    Ioc,
    Opg,
}

internal enum Protocol : byte
{
    Fix,
    Otto,
    Sqf,
}

internal enum RoutingOption : byte
{
    /// <summary>Do not route.</summary>
    Dnr,

    /// <summary>Routes on arrival and at the opening.</summary>
    Seek,

    /// <summary>Also routes whenever an away market locks or crosses it.</summary>
    Srch,
}

internal enum PositionEffect : byte
{
    Open,
    Close,
}

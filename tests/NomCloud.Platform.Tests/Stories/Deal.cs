namespace NomCloud.Platform.Tests.Stories;

/// <summary>How far through the away market a trade is, in cents.</summary>
internal enum Miss
{
    Slight = 10,
    Obvious = 60,
    Catastrophic = 120,
}

/// <summary>Trades in a series of their own, in which one firm gets a bad price.</summary>
internal sealed record Deal(OptionSeries Series)
{
    public const decimal Width = 0.50m;

    public required string Aggrieved { get; init; }

    public required string Counterparty { get; init; }

    /// <summary>The aggrieved firm's.</summary>
    public required Side Side { get; init; }

    public required Capacity AggrievedAs { get; init; }

    public required Capacity CounterpartyAs { get; init; }

    public required decimal Bid { get; init; }

    public required Miss Miss { get; init; }

    public required int Quantity { get; init; }

    public int Trades { get; init; } = 1;

    /// <summary>Without an away market, it takes an Official to set the Theoretical Price.</summary>
    public bool Quoted { get; init; } = true;

    public decimal Price => Side == Side.Buy ? Bid + Width + ((int)Miss / 100m) : Bid - ((int)Miss / 100m);

    /// <summary>What people settle on. No quote and no adjustment by the tables comes to it.</summary>
    public Price FairPrice => Contracts.Price.FromDollars(Bid + (Width / 2));
}

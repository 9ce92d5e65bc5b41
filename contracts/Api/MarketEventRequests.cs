namespace NomCloud.Contracts.Api;

/// <param name="To">By default, now. A later time of the day takes in trades as they are made.</param>
/// <param name="Underlyings">By default, every class.</param>
public sealed record SuspicionRequest(
    DateTimeOffset From, DateTimeOffset? To = null, IReadOnlyList<string>? Underlyings = null, string? Note = null);

public sealed record ProposalRequest(DateTimeOffset From, DateTimeOffset To) : EventTerms(From, To)
{
    /// <summary>Silent partners to go on without. That needs a note, for the record.</summary>
    public IReadOnlyList<string> Without { get; init; } = [];

    /// <summary>The partners read this.</summary>
    public string? Note { get; init; }
}

/// <summary>Names the proposal that was read, so that one which has overtaken it is not accepted unseen.</summary>
public sealed record AcceptanceRequest(int Number, string By, string? Note = null);

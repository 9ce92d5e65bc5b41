namespace NomCloud.Rules;

/// <summary>One count of our own potentially erroneous trades in an event.</summary>
/// <param name="Proposal">The terms that it was made under. Null for the suspected scope as it stands.</param>
/// <param name="Trades">All the trades in the scope, erroneous or not.</param>
/// <param name="Statistics">Null while the tape does not cover every trade.</param>
/// <param name="Settled">
/// The period is over, no trade is known to be missing, and two counts running have found the same number of trades.
/// </param>
public sealed record Measurement(
    ProposalId? Proposal, EventScope Scope, int Trades, EventStatistics? Statistics, bool Settled, int LateDeliveries)
{
    /// <summary>A trade that takes longer than this from the engine to storage is a late one.</summary>
    public static readonly TimeSpan TradesMayLag = TimeSpan.FromSeconds(2);

    public bool IsOf(EventScope scope) => Scope.Holds(scope) && scope.Holds(Scope);
}

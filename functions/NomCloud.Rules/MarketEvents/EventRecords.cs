namespace NomCloud.Rules;

/// <summary>A partner's latest position, and when it came.</summary>
public sealed record HeardPosition(EventPosition Position, DateTimeOffset At);

/// <summary>The outcome of §6(e)(1), on terms that every exchange of the proposal has accepted.</summary>
public sealed record EventDetermination(
    ProposalId Proposal, EventStatistics Total, Significance Test, DateTimeOffset At);

/// <summary>How much of what we have to say the partners have been sent.</summary>
/// <param name="Proposal">The number of our last proposal.</param>
public sealed record Correspondence(
    long Revision = 0, int Proposal = 0, int Reminders = 0, DateTimeOffset? RemindedAt = null);

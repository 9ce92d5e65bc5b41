namespace NomCloud.Functions.MarketEvents;

/// <summary>A partner's latest position, and when it came.</summary>
internal sealed record HeardPosition(EventPosition Position, DateTimeOffset At);

/// <summary>A line of an event's record.</summary>
/// <param name="By">An Official here, another exchange, or the platform.</param>
internal sealed record Minute(DateTimeOffset At, string By, string Text);

/// <summary>The outcome of §6(e)(1), on terms that every exchange of the proposal has accepted.</summary>
internal sealed record EventDetermination(
    ProposalId Proposal, EventStatistics Total, Significance Test, DateTimeOffset At);

/// <summary>How much of what we have to say the partners have been sent.</summary>
/// <param name="Proposal">The number of our last proposal.</param>
internal sealed record Correspondence(
    long Revision = 0, int Proposal = 0, int Reminders = 0, DateTimeOffset? RemindedAt = null);

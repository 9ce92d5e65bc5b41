namespace NomCloud.Contracts.Api;

/// <summary>A message that could not be used, kept whole with its cause.</summary>
/// <param name="Source">The topic or queue that it came from.</param>
public sealed record DeadLetter(string Id, string Source, DateTimeOffset At, string Cause, string Body);

/// <summary>Messages that an engine published and post-trade has not stored, though it has stored later ones.</summary>
public sealed record Gap(string Engine, string Underlying, long From, long Through);

/// <summary>Gives up on all or part of a gap, so that nothing waits for its messages any longer.</summary>
/// <param name="Note">Why the messages cannot be had, for the record.</param>
public sealed record GapAcceptanceRequest(string Engine, string Underlying, long From, long Through, string Note);

/// <summary>A gap that an operator accepted. A message of it that comes after all is still stored.</summary>
public sealed record AcceptedGap(Gap Gap, string By, DateTimeOffset At, string Note);

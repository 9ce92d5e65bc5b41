namespace NomCloud.Engine.Fix.Sessions;

/// <param name="Logon">The client has had long enough to log on.</param>
/// <param name="Stopping">Sessions should log out.</param>
/// <param name="Abort">They have had long enough to.</param>
internal readonly record struct Deadlines(CancellationToken Logon, CancellationToken Stopping, CancellationToken Abort);

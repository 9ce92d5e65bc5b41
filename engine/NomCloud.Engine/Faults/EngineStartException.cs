namespace NomCloud.Engine.Faults;

/// <summary>The engine cannot start, for a reason that its operator can put right. The message says how.</summary>
public sealed class EngineStartException(string message, Exception? cause = null) : Exception(message, cause);

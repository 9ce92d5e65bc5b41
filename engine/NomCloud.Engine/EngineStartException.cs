namespace NomCloud.Engine;

/// <summary>The engine cannot start, for a reason that its operator can put right. The message says how.</summary>
internal sealed class EngineStartException(string message, Exception? cause = null) : Exception(message, cause);

namespace NomCloud.Engine.Faults;

/// <summary>The engine did nothing of what was asked, and it may be asked again later.</summary>
internal sealed class EngineUnavailableException(string message, Exception? cause = null) : Exception(message, cause);

namespace NomCloud.Local;

/// <summary>The platform cannot start, for a cause that its user can put right. The message says how.</summary>
public sealed class PlatformException(string message, Exception? cause = null) : Exception(message, cause);

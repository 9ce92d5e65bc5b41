namespace NomCloud.Contracts;

/// <summary>A part of the tape is missing or is not what was written. No ruling may rest on it.</summary>
public sealed class TapeDamagedException(string message, Exception? cause = null) : Exception(message, cause);

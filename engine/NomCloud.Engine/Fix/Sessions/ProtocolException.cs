namespace NomCloud.Engine.Fix.Sessions;

/// <summary>
/// The client did something that ends its connection. The message may go to the client, and repeats none of its text.
/// </summary>
internal sealed class ProtocolException(string message) : Exception(message);

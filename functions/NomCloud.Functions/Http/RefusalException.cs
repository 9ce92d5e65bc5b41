namespace NomCloud.Functions.Http;

/// <summary>Ends a request with a problem+json answer whose detail is the message.</summary>
internal sealed class RefusalException(int status, string message) : Exception(message)
{
    public int Status => status;
}

internal static class Refuse
{
    public static RefusalException Invalid(string cause) => new(StatusCodes.Status400BadRequest, cause);

    public static RefusalException Forbidden(string cause) => new(StatusCodes.Status403Forbidden, cause);

    /// <summary>Also for what exists but is another firm's.</summary>
    public static RefusalException NotFound(string what) => new(StatusCodes.Status404NotFound, $"There is no {what}.");

    /// <summary>The request is well formed, but the rule or the record does not allow it now.</summary>
    public static RefusalException Conflict(string cause) => new(StatusCodes.Status409Conflict, cause);

    public static RefusalException Conflict(Reason bar) => Conflict($"{bar}");

    public static RefusalException TooLarge(string cause) => new(StatusCodes.Status413PayloadTooLarge, cause);
}

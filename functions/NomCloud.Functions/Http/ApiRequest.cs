using System.Globalization;

namespace NomCloud.Functions.Http;

/// <summary>An admitted request.</summary>
internal sealed class ApiRequest(HttpRequest request, Caller caller, DateTimeOffset receivedAt)
{
    public const int DefaultPageSize = 100;
    public const int LargestPageSize = 1000;

    private const int LongestPlace = 200;
    private const int LongestIdempotencyKey = 200;

    public HttpRequest Request => request;

    public Caller Caller => caller;

    /// <summary>Deadlines are judged by this, however long the request then takes.</summary>
    public DateTimeOffset ReceivedAt => receivedAt;

    public CancellationToken Aborted => request.HttpContext.RequestAborted;

    public int Limit => Number("limit") switch
    {
        null => DefaultPageSize,
        >= 1 and <= LargestPageSize and var limit => (int)limit,
        _ => throw Refuse.Invalid($"limit must be from 1 to {LargestPageSize}."),
    };

    /// <summary>The "after" parameter of a list that is paged by key.</summary>
    public string? Place => Text("after") switch
    {
        null => null,
        { Length: <= LongestPlace } place when place.All(each => char.IsAsciiLetterOrDigit(each)
            || each is '-' or '.') => place,
        _ => throw Refuse.Invalid("after must be the next that an earlier page gave."),
    };

    /// <summary>The "date" parameter, or else today.</summary>
    public DateOnly Date => Text("date") is { } text ? ParseDate(text) : EasternTime.DateOf(receivedAt);

    /// <summary>The Idempotency-Key header. Without one, every request is a new one.</summary>
    public string IdempotencyKey => field ??= request.Headers["Idempotency-Key"].ToString() switch
    {
        "" => Guid.NewGuid().ToString(),
        { Length: > LongestIdempotencyKey } =>
            throw Refuse.Invalid($"Idempotency-Key may have {LongestIdempotencyKey} characters."),
        var key => key,
    };

    public bool HasIdempotencyKey => request.Headers["Idempotency-Key"].ToString() != "";

    public static DateOnly ParseDate(string text) =>
        EasternTime.TryParse($"{text}T12:00", out var noon)
            ? EasternTime.DateOf(noon)
            : throw Refuse.Invalid($"'{text}' is not a date such as 2026-03-02.");

    public string? Text(string name) => request.Query[name].ToString() is { Length: > 0 } text ? text : null;

    public long? Number(string name) => Text(name) switch
    {
        null => null,
        { Length: <= 12 } text
            when long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) => number,
        var text => throw Refuse.Invalid($"{name} must be a whole number, not '{text}'."),
    };

    public Task<T> BodyAsync<T>() => RequestBody.ReadAsync<T>(request);
}

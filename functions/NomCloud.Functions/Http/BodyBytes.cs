using NomCloud.Files;

namespace NomCloud.Functions.Http;

/// <summary>
/// Reads a request's body within its limit. A key's large bodies take turns, and so only a few are in memory at once
/// however many are sent. Waiting costs no deadline, because the time of receipt is already stamped.
/// </summary>
internal static class BodyBytes
{
    private const int Small = 64 << 10;

    private static readonly TimeSpan ArriveWithin = TimeSpan.FromMinutes(1);
    private static readonly SemaphoreSlim[] Turns = [.. Enumerable.Range(0, 8).Select(_ => new SemaphoreSlim(1))];

    /// <param name="mayBePacked">It takes a turn however short it is, for it may unpack to much more.</param>
    public static async Task<T> UseAsync<T>(HttpRequest request, Func<byte[], T> use, bool mayBePacked = false)
    {
        if (request.ContentLength > RequestBody.MostBytes || (request.ContentLength <= Small && !mayBePacked))
        {
            return use(await ReadAsync(request));
        }

        var turn = Turns[(uint)request.Headers.Authorization.GetHashCode() % Turns.Length];
        await turn.WaitAsync(request.HttpContext.RequestAborted);
        try
        {
            return use(await ReadAsync(request));
        }
        finally
        {
            turn.Release();
        }
    }

    /// <summary>Reads a body that is a table as a user saved it.</summary>
    public static async Task<T> ReadFileAsync<T>(HttpRequest request, Func<UserFile, T> read)
    {
        try
        {
            return await UseAsync(request, body => read(UserFile.Of("The file", body)), mayBePacked: true);
        }
        catch (UserFileException error)
        {
            throw Refuse.Invalid(error.Message);
        }
    }

    private static async Task<byte[]> ReadAsync(HttpRequest request)
    {
        var aborted = request.HttpContext.RequestAborted;
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(aborted);
        patience.CancelAfter(ArriveWithin);
        using var body = new MemoryStream(
            request.ContentLength is <= RequestBody.MostBytes and long stated ? (int)stated : 0);
        var block = new byte[4 << 10];
        try
        {
            while ((request.ContentLength ?? body.Length) <= RequestBody.MostBytes)
            {
                var read = await request.Body.ReadAsync(block, patience.Token);
                if (read == 0)
                {
                    return body.Length == body.Capacity ? body.GetBuffer() : body.ToArray();
                }

                body.Write(block, 0, read);
            }
        }
        catch (OperationCanceledException) when (!aborted.IsCancellationRequested)
        {
            throw new RefusalException(
                StatusCodes.Status408RequestTimeout, "A request body must arrive within a minute.");
        }

        throw Refuse.TooLarge($"A request body may have {RequestBody.MostBytes >> 20} MiB.");
    }
}

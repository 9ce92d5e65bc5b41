using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Http;

/// <summary>Carries a session's token, and honours it only on requests that the desk's own page made.</summary>
internal sealed class SessionCookie(string exchange)
{
    /// <summary>
    /// Names whom the page believes to be signed in, as ROLE:NAME, percent-encoded. No form or link can send a header,
    /// and a script on another origin would need a CORS grant that is never given.
    /// </summary>
    public const string Header = "NomCloud-Desk";

    // Cookies ignore ports, and a laptop can run several exchanges on one address.
    private readonly string name = $"nomcloud-{Uri.EscapeDataString(exchange)}";

    public string? TokenOf(HttpRequest request) =>
        request.Headers[Header].ToString() != "" && request.Headers["Sec-Fetch-Site"].ToString() is "" or "same-origin"
            ? request.Cookies[name]
            : null;

    /// <summary>Another tab may have signed in as somebody else, in whose name this page must not act.</summary>
    public static bool MayActAs(HttpRequest request, Caller caller) => HttpMethods.IsGet(request.Method)
        || Uri.UnescapeDataString(request.Headers[Header].ToString()) == $"{caller.Role.Name()}:{caller.Name}";

    public void Set(HttpRequest request, string token) =>
        request.HttpContext.Response.Cookies.Append(name, token, Options(request));

    public void Clear(HttpRequest request) => request.HttpContext.Response.Cookies.Delete(name, Options(request));

    // Behind the Functions host every request looks like plain HTTP, so the browser's own word is taken.
    private static CookieOptions Options(HttpRequest request) => new()
    {
        HttpOnly = true,
        SameSite = SameSiteMode.Strict,
        Secure = !(Uri.TryCreate(request.Headers.Origin, UriKind.Absolute, out var origin)
            && origin is { IsLoopback: true, Scheme: "http" }),
    };
}

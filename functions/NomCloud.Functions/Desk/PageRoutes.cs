using System.Collections.Frozen;
using System.Security.Cryptography;
using Microsoft.Net.Http.Headers;
using NomCloud.Functions.Http;

namespace NomCloud.Functions.Desk;

/// <summary>Serves the review desk's one page and its files, which Desk.targets builds into the assembly.</summary>
internal sealed class PageRoutes
{
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
        + "require-trusted-types-for 'script'; trusted-types 'none'";

    private static readonly Asset Page = new("index.html", "text/html; charset=utf-8");

    private static readonly FrozenDictionary<string, Asset> Assets = new Asset[]
    {
        new("desk.js", "text/javascript; charset=utf-8"),
        new("desk.css", "text/css; charset=utf-8"),
        new("icon.svg", "image/svg+xml"),
    }.ToFrozenDictionary(asset => asset.Name);

    [Function(nameof(ShowDesk))]
    [Api(Callers.Public, "Get the review desk, for a browser.", Produces = "text/html")]
    public static Task<IResult> ShowDesk(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "desk")] HttpRequest request) =>
        Task.FromResult(Serve(request, Page));

    [Function(nameof(GetDeskAsset))]
    [Api(Callers.Public, "Get the review desk's script, style sheet or icon.", Produces = "*/*")]
    public static Task<IResult> GetDeskAsset(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "desk/assets/{name}")] HttpRequest request,
        string name) =>
        Task.FromResult(Assets.TryGetValue(name, out var asset)
            ? Serve(request, asset)
            : ApiResults.Problem(StatusCodes.Status404NotFound, "The review desk has no such file."));

    private static IResult Serve(HttpRequest request, Asset asset)
    {
        var headers = request.HttpContext.Response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-cache";
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Opener-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        return Results.Bytes(asset.Content, asset.MediaType, entityTag: asset.Tag);
    }

    private sealed record Asset(string Name, string MediaType)
    {
        public byte[] Content { get; } = Read(Name);

        public EntityTagHeaderValue Tag => field ??= new($"\"{Convert.ToHexString(SHA256.HashData(Content), 0, 16)}\"");

        private static byte[] Read(string name)
        {
            using var resource = typeof(Asset).Assembly.GetManifestResourceStream($"desk/{name}")!;
            var content = new byte[resource.Length];
            resource.ReadExactly(content);
            return content;
        }
    }
}

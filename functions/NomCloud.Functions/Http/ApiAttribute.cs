namespace NomCloud.Functions.Http;

/// <summary>
/// Says who may call a route and what it exchanges. The authorizer enforces it, and the OpenAPI document tells it.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class ApiAttribute(Callers callers, string summary) : Attribute
{
    public Callers Callers => callers;

    public string Summary => summary;

    /// <summary>The JSON that the route takes.</summary>
    public Type? Body { get; init; }

    /// <summary>The JSON that the route gives.</summary>
    public Type? Answer { get; init; }

    /// <summary>The media type of a body that is not JSON.</summary>
    public string? Consumes { get; init; }

    /// <summary>The media type of an answer that <see cref="Answer"/> does not describe.</summary>
    public string? Produces { get; init; }

    /// <summary>An Idempotency-Key header makes a retry safe.</summary>
    public bool Idempotent { get; init; }

    public int Status { get; init; } = StatusCodes.Status200OK;

    /// <summary>The names of its <see cref="QueryParameters"/>.</summary>
    public string[] Query { get; init; } = [];
}

[Flags]
internal enum Callers
{
    /// <summary>No key is needed.</summary>
    Public = 0,
    Operator = 1 << Role.Operator,
    Official = 1 << Role.Official,
    Participant = 1 << Role.Participant,
    Partner = 1 << Role.Partner,
    Staff = Operator | Official,
    Parties = Participant | Partner,
    AnyKey = Staff | Parties,
}

namespace NomCloud.Contracts.Api;

/// <param name="Party">Left out for the Officials' inbox.</param>
public sealed record WebhookRequest(string Url, string? Party = null);

/// <param name="Secret">Shown only when the address is registered.</param>
public sealed record WebhookView(
    string? Party, Uri Url, string? Secret, long DeliveredThrough, int Failures, string? LastFailure);

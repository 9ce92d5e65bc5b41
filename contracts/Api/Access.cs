namespace NomCloud.Contracts.Api;

public sealed record KeyRequest(Role Role, string Name);

/// <summary>The only time that the key itself is shown.</summary>
public sealed record IssuedKey(string Key, string Id, Role Role, string Name);

/// <param name="Official">The holder's titles, if the holder is an Official.</param>
/// <param name="Now">The exchange's clock.</param>
public sealed record Identity(Role Role, string Name, Official? Official, string Exchange, DateTimeOffset Now);

/// <summary>A key as an operator sees it. The id is the start of its hash, and gives nothing away.</summary>
public sealed record KeyListing(
    string Id, Role Role, string Name, DateTimeOffset IssuedAt, DateTimeOffset? RevokedAt);

/// <param name="Officer">An Exchange officer, who may review on their own motion, §6(c)(3).</param>
/// <param name="ChiefRegulatoryOfficer">Hears of a case that no Official takes up, §6(a)(3).</param>
public sealed record Official(string Name, bool Officer = false, bool ChiefRegulatoryOfficer = false);

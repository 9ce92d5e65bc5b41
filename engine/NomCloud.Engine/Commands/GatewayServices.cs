using NomCloud.Engine.Access;
using NomCloud.Engine.ExchangeWide;
using NomCloud.Engine.Sequencing;

namespace NomCloud.Engine.Commands;

/// <summary>What every gateway works with.</summary>
/// <param name="Claims">Null for an engine that is the whole exchange.</param>
internal sealed record GatewayServices(
    Sequencer Sequencer, KeyCache Keys, RateLimits RateLimits, TimeProvider Clock, UnderlyingClaims? Claims);

using NomCloud.Engine.Access;
using NomCloud.Engine.Sequencing;

namespace NomCloud.Engine.Commands;

/// <summary>What every gateway works with.</summary>
internal sealed record GatewayServices(Sequencer Sequencer, KeyCache Keys, RateLimits RateLimits, TimeProvider Clock);

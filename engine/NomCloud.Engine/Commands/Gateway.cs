using NomCloud.Engine.Access;
using NomCloud.Engine.Sequencing;

namespace NomCloud.Engine.Commands;

/// <summary>What every gateway works with.</summary>
internal sealed record Gateway(Sequencer Sequencer, KeyRing Keys, Allowances Allowances, TimeProvider Clock);

#!/usr/bin/env bash
# Packs nomcloud as a .NET tool, installs it in a temporary folder, and runs the demo from outside the checkout.
# Arguments go to `dotnet pack`, such as: --no-build --configuration Debug
set -euo pipefail
export DOTNET_CLI_TELEMETRY_OPTOUT=1
project=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

dotnet pack "$project" -p:PackageOutputPath="$scratch/feed" --verbosity quiet "$@"
cd "$scratch"
dotnet tool install NomCloud --tool-path tool --source "$scratch/feed" --verbosity quiet
tool/nomcloud demo

#!/usr/bin/env bash
# Builds and lints the Bicep, without Azure. A warning fails it, since that is all Bicep says of a misspelt property.
set -euo pipefail
cd "$(dirname "$0")"
export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1

dotnet restore BicepCompiler.proj --verbosity quiet
bicep=$(find "$(dotnet msbuild BicepCompiler.proj -getProperty:BicepFolder)" -type f \( -name bicep -o -name bicep.exe \))
chmod +x "$bicep"

check() {
  local findings
  if ! findings=$("$bicep" "$@" --no-restore 2>&1 >/dev/null) || [ -n "$findings" ]; then
    echo "$findings" >&2
    echo "bicep $1 failed" >&2
    exit 1
  fi
}

check build main.bicep --stdout
check lint main.bicep
check build-params example.bicepparam --stdout
echo "The Bicep builds and lints without a warning."

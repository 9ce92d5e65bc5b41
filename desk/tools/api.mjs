// Saves the OpenAPI document that the Function App serves, and generates the desk's API types from it.
// With --check it writes nothing, and fails unless the saved document passes its linter and gives these types.
import { spawnSync } from "node:child_process";
import { readFile, writeFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import openapiTypes, { astToString } from "openapi-typescript";

const COMMAND = "npm --prefix desk run api";
const DOCUMENT = "docs/schemas/openapi.json";
const TYPES = "desk/src/api/schema.d.ts";

process.chdir(fileURLToPath(new URL("../..", import.meta.url)));

if (process.argv.includes("--check")) {
  if ((await generateTypes()) !== (await readFile(TYPES, "utf8"))) {
    fail(`${TYPES} is out of date. To regenerate it, run: ${COMMAND}`);
  }
  lintDocument();
} else {
  saveDocument();
  await writeFile(TYPES, await generateTypes());
  run(process.execPath, ["desk/node_modules/typescript/bin/tsc", "--project", "desk"], {
    failure: "The types were regenerated. Now change the desk to follow the API, at the places listed above.",
  });
  console.log(`${DOCUMENT} and ${TYPES} are up to date, and the desk agrees with them.`);
}

function saveDocument() {
  const test = ["test", "tests/NomCloud.Desk.Tests", "--filter", "OpenApiDocumentTests", "-p:CheckDeskTypes=false"];
  run("dotnet", test, {
    env: { NOMCLOUD_SAVE_OPENAPI: `${process.cwd()}/${DOCUMENT}`, DOTNET_CLI_TELEMETRY_OPTOUT: "1" },
    failure: "The Function App could not be built and asked for its OpenAPI document.",
  });
}

function lintDocument() {
  const linter = ["desk/tools/node_modules/@redocly/cli/bin/cli.js", "lint", "--config=desk/tools/redocly.yaml"];
  run(process.execPath, [...linter, "--format=stylish", DOCUMENT], {
    env: { REDOCLY_TELEMETRY: "off", REDOCLY_SUPPRESS_UPDATE_NOTICE: "true" },
    failure: `${DOCUMENT} has the faults listed above. It is written by Http/OpenApi.cs in the Function App.`,
  });
}

async function generateTypes() {
  const document = JSON.parse(await readFile(DOCUMENT, "utf8"));
  const types = await openapiTypes(document, { rootTypes: true, rootTypesNoSchemaPrefix: true });
  return `// Generated from ${DOCUMENT}. Do not edit it, but run: ${COMMAND}\n\n${astToString(types)}`;
}

function run(program, args, { env, failure }) {
  const { status, error } = spawnSync(program, args, { stdio: "inherit", env: { ...process.env, ...env } });
  if (status !== 0) fail(error ? `${failure} ${error.message}` : failure);
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

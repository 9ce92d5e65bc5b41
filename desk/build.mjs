// Type-checks the desk, then bundles it into the folder given. Desk.targets runs this.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { build } from "esbuild";

const check = spawnSync(process.execPath, ["node_modules/typescript/bin/tsc", "--pretty", "false"], {
  stdio: "inherit",
});
if (check.status !== 0) {
  process.exit(1);
}

await build({
  entryPoints: [
    { in: "src/main.tsx", out: "desk" },
    { in: "src/styles/desk.css", out: "desk" },
  ],
  outdir: process.argv[2],
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2023",
  logLevel: "warning",
  banner: { js: `/* Includes Preact.\n${readFileSync("node_modules/preact/LICENSE", "utf8")}*/` },
});

import { randomUUID } from "node:crypto";
import { HttpError } from "@oazapfts/runtime";
import { type CaseView, defaults, listNotices, lodgeAppeal, type Problem, submitFiling } from "./api.js";

const USAGE = "Set NOMCLOUD_API and NOMCLOUD_KEY, and give: file TRADE... | appeal CASE GROUNDS | notices AFTER";

const { NOMCLOUD_API, NOMCLOUD_KEY } = process.env;
if (!NOMCLOUD_API || !NOMCLOUD_KEY) fail(USAGE);
defaults.baseUrl = NOMCLOUD_API;
defaults.headers = { Authorization: `Bearer ${NOMCLOUD_KEY}` };

try {
  await run(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof HttpError)) throw error;
  fail((error.data as Problem).detail);
}

async function run([command, first, ...rest]: string[]) {
  // To retry a request that got no answer, send it again with the same key.
  const once = { idempotencyKey: randomUUID() };
  if (command === "file" && first) {
    show(await submitFiling({ tradeIds: [first, ...rest] }, once));
  } else if (command === "appeal" && first) {
    show(await lodgeAppeal({ caseId: first, grounds: rest.join(" ") }, once));
  } else if (command === "notices") {
    const page = await listNotices({ after: Number(first ?? 0), limit: 1000 });
    for (const notice of page.items) console.log(`${notice.sequence} ${notice.message}`);
  } else {
    fail(USAGE);
  }
}

function show(opened: CaseView) {
  console.log(`${opened.id} was received at ${opened.receivedAt}.`);
}

function fail(message: string): never {
  console.error(message);
  process.exit(2);
}

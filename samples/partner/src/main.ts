import type { Buffer } from "node:buffer";
import process from "node:process";
import { setTimeout } from "node:timers/promises";
import { parseArgs } from "node:util";
import { QueueClient, QueueSASPermissions } from "@azure/storage-queue";
import { onEvent } from "./events.js";
import { onLinkage } from "./linkage.js";
import type { Message, Send } from "./messages.js";
import { bytesOf, digestOf, join, write } from "./queues.js";

const USAGE = "Give --storage CONNECTION_STRING and --to QUEUE_URL, and optionally --name, --partner and --clock.";
const SPEAKS = ["unusable", "finality"];
const NEEDS: Record<string, string | undefined> = { unusable: "unusable", linkageStatus: "finality" };

const text = { type: "string" } as const;
const options = { storage: text, to: text, name: text, partner: text, clock: text };
const { storage, to, name = "BX", partner = "NOM", clock } = parseArgs({ options }).values;
const offsetMs = clock ? Date.parse(clock) - Date.now() : 0;
if (!storage || !to || Number.isNaN(offsetMs)) {
  console.error(USAGE);
  process.exit(2);
}

const [inbound, outbound] = [new QueueClient(storage, `partner-${partner.toLowerCase()}`), new QueueClient(to)];
let partnerSpeaks: string[] = [];

const send: Send = async message => {
  const feature = NEEDS[message.type];
  const whole = { ...message, schemaVersion: 1 as const, from: name, speaks: SPEAKS };
  if (!feature || partnerSpeaks.includes(feature)) await write(outbound, whole);
};

async function receive(bytes: Buffer): Promise<void> {
  const message: Message = JSON.parse(bytes.toString("utf8"));
  if (message.schemaVersion !== 1 || message.from !== partner) {
    throw new SyntaxError(`A message here has schemaVersion 1, and is from ${partner}.`);
  }

  partnerSpeaks = message.speaks ?? partnerSpeaks;
  switch (message.type) {
    case "hello":
      return message.answer ? undefined : send({ type: "hello", answer: true });
    case "unusable":
      return console.error(`${partner} could not use a message: ${message.cause}`);
    case "part": {
      const whole = join(message);
      return whole && receive(whole);
    }
    case "eventPosition":
    case "eventProposal":
    case "eventReminder":
      return onEvent(message, send);
    case "routeOrder":
    case "linkageFiled":
    case "linkageAppealed":
    case "linkageAsked":
      return onLinkage(message, send, new Date(Date.now() + offsetMs));
    default:
      throw new SyntaxError("This exchange has no use for a message of this type.");
  }
}

// A malformed message is given up on. After any other failure it stays in the queue, and is read again.
async function take(bytes: Buffer): Promise<void> {
  try {
    await receive(bytes);
  } catch (error) {
    if (!(error instanceof SyntaxError || error instanceof TypeError)) throw error;
    console.error(`A message could not be used: ${error.message}`);
    if (/"type"\s*:\s*"unusable"/.test(bytes.toString("utf8"))) return;
    await send({ type: "unusable", digest: digestOf(bytes), cause: error.message });
  }
}

await inbound.createIfNotExists();
const expiresOn = new Date(Date.now() + 365 * 86_400_000);
console.log(
  `${partner} writes to ${inbound.generateSasUrl({ permissions: QueueSASPermissions.parse("a"), expiresOn })}`,
);
for (;;) {
  try {
    const { receivedMessageItems } = await inbound.receiveMessages({ numberOfMessages: 32 });
    for (const { messageText, messageId, popReceipt } of receivedMessageItems) {
      await take(bytesOf(messageText));
      await inbound.deleteMessage(messageId, popReceipt);
    }
  } catch (error) {
    console.error(`A queue failed, and will be tried again: ${error instanceof Error ? error.name : error}`);
  }
  await setTimeout(250);
}

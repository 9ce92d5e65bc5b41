import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import type { QueueClient } from "@azure/storage-queue";
import type { Part } from "./messages.js";

const LARGEST_MESSAGE = 49_152;
const PIECE = 33 * 1024;

export const digestOf = (bytes: Buffer): string => createHash("sha256").update(bytes).digest("hex");

/** A message's bytes, whether or not it came in Base64. */
export const bytesOf = (text: string): Buffer => Buffer.from(text, /^[A-Za-z0-9+/=]*$/.test(text) ? "base64" : "utf8");

/** Writes a message with no expiry, in parts if it is too large for a queue. */
export async function write(queue: QueueClient, message: { schemaVersion: 1; from: string }): Promise<void> {
  const whole = Buffer.from(JSON.stringify(message));
  if (whole.length <= LARGEST_MESSAGE) {
    await queue.sendMessage(whole.toString("base64"), { messageTimeToLive: -1 });
    return;
  }

  const [digest, count] = [digestOf(whole), Math.ceil(whole.length / PIECE)];
  for (let number = 1; number <= count; number++) {
    const data = whole.subarray((number - 1) * PIECE, number * PIECE).toString("base64");
    const part: Part = { type: "part", digest, number, count, data };
    await write(queue, { ...part, schemaVersion: 1, from: message.from });
  }
}

const pieces = new Map<string, Map<number, Buffer>>();

/** The whole message, once this is the last of its parts to come. */
export function join({ digest, number, count, data }: Part): Buffer | undefined {
  const known = pieces.get(digest) ?? new Map<number, Buffer>();
  pieces.set(digest, known.set(number, Buffer.from(data, "base64")));
  if (known.size < count) return undefined;
  const whole = Buffer.concat([...known].toSorted(([one], [other]) => one - other).map(([, piece]) => piece));
  if (digestOf(whole) !== digest) throw new SyntaxError("The parts do not make a message with their digest.");
  return whole;
}

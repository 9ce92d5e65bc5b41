// @ts-check
// Runs a flow file through nodejs-order-book, and prints its speed per CPU second and the digest of its fills.
import { readFileSync } from "node:fs";
import { OrderBook, Side } from "nodejs-order-book";

/** @typedef {import("nodejs-order-book").LimitOrderOptions} Entry */
/** @typedef {[maker: string, taker: string, cents: number, quantity: number]} Fill */

/** @returns {Entry | string} An order, or the id to cancel. */
function parse(/** @type {string} */ line) {
  const [action, id, side, cents, quantity, tif] = line.trim().split(" ");
  const timeInForce = /** @type {Entry["timeInForce"]} */ (tif === "IOC" ? "IOC" : "GTC");
  return action === "X"
    ? id
    : { id, side: side === "B" ? Side.BUY : Side.SELL, price: Number(cents), size: Number(quantity), timeInForce };
}

function run(/** @type {(Entry | string)[]} */ flow) {
  const book = new OrderBook();
  /** @type {Fill[]} */
  const fills = [];
  for (const operation of flow) {
    if (typeof operation === "string") {
      book.cancel(operation);
      continue;
    }

    const { done, partial, partialQuantityProcessed } = book.limit(operation);
    for (const maker of done) {
      if (maker.id !== operation.id && "price" in maker) {
        fills.push([maker.id, operation.id, maker.price, maker.size]);
      }
    }

    if (partial && partial.id !== operation.id) {
      fills.push([partial.id, operation.id, partial.price, partialQuantityProcessed]);
    }
  }

  return fills;
}

const flow = readFileSync(process.argv[2], "utf8")
  .split("\n")
  .filter(line => line.trim())
  .map(parse);
run(flow.slice(0, 200_000)); // Warms the JIT.
const before = process.cpuUsage();
const fills = run(flow);
const { user, system } = process.cpuUsage(before);
const chain = fills.flat().reduce((/** @type {bigint} */ h, x) => BigInt.asUintN(64, h * 1000003n + BigInt(x)), 0n);
console.log(
  JSON.stringify({
    opsPerSecond: Math.round((flow.length * 1e6) / (user + system)),
    chain: chain.toString(16).padStart(16, "0"),
  }),
);

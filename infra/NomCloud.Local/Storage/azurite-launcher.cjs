// @ts-check
// Runs Azurite for as long as standard input stays open. A parent that is killed closes it too, so Azurite
// always gets to save before it ends.
"use strict";

const terminationGraceMs = 30_000;
const signals = ["SIGINT", "SIGHUP", "SIGTERM"];
let listening = false;
let asked = false;

function stop() {
  asked = true;
  if (process.env.NOMCLOUD_ANNOUNCEMENT) {
    require("node:fs").rm(process.env.NOMCLOUD_ANNOUNCEMENT, { force: true }, () => {});
  }
  if (listening) {
    process.emit("message", "shutdown", undefined);
  }
}

// A signal to the whole process group must leave Azurite up while the parent writes its last records.
function outlastSignals() {
  for (const signal of signals) {
    process.removeAllListeners(signal);
  }
  process.on("SIGINT", () => {});
  process.on("SIGHUP", () => {});
  process.on("SIGTERM", () => setTimeout(stop, terminationGraceMs).unref());
}

// Azurite adds its own handlers once every service is listening.
process.on("newListener", event => {
  if (event === "message") {
    setImmediate(() => {
      listening = true;
      outlastSignals();
      if (asked) {
        stop();
      }
    });
  }
});

// In memory each queue message is an extent, and Azurite rebuilds a whole index for each one that it collects. After
// a burst of messages that stops it for minutes. Removing the one entry keeps the index as it goes.
/** @param {string} script */
function collectExtentsOneByOne(script) {
  const store = require(require("node:path").join(script, "../common/persistence/LokiExtentMetadataStore.js"));
  store.default.prototype.deleteExtent = async function (/** @type {string} */ id) {
    const extents = this.db.getCollection(this.EXTENTS_COLLECTION);
    for (const extent of extents.find({ id })) {
      extents.remove(extent);
    }
  };
}

const script = /** @type {string} */ (process.env.NOMCLOUD_AZURITE);
collectExtentsOneByOne(script);
outlastSignals();
process.stdout.on("error", () => {});
process.stderr.on("error", () => {});
process.stdin.on("end", stop).on("error", stop).resume().unref();
require(script);

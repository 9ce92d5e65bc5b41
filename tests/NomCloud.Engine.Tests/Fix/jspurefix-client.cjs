// A FIX client built on jspurefix. It logs on, sends the orders that it is given, prints each report as the library
// decoded it against the standard dictionary, and logs out after a given number of them.
// Arguments: the folder that holds node_modules, and the settings as JSON.
const fs = require("node:fs");
const path = require("node:path");
const [modules, json] = process.argv.slice(2);
const load = require("node:module").createRequire(path.join(modules, "index.js"));
load("reflect-metadata");
const { AsciiSession, EmptyLogFactory, SessionLauncher } = load("jspurefix");
const { host, port, version, participant, key, folder, orders, reports, nextOut, nextIn } = JSON.parse(json);

// All that the gateway needs beyond each version's standard dictionary, as docs/fix.md lists it.
const additions = {
  "FIX.4.2": [
    [554, "Password", "STRING", "Logon"],
    [541, "MaturityDate", "LOCALMKTDATE", "ExecutionReport"],
    [9882, "Liquidity", "CHAR", "ExecutionReport"],
  ],
  "FIX.4.4": [[9882, "Liquidity", "CHAR", "ExecutionReport"]],
}[version];

function writeDictionary() {
  const name = `${version.replaceAll(".", "")}.xml`;
  let xml = fs.readFileSync(path.join(modules, "node_modules", "jspurefix", "data", name), "utf8");
  for (const [number, field, type, message] of additions) {
    xml = xml
      .replace("<fields>", `$&<field number='${number}' name='${field}' type='${type}'/>`)
      .replace(new RegExp(`<message name=.${message}. [^>]*>`), `$&<field name='${field}' required='N'/>`);
  }
  fs.writeFileSync(path.join(folder, name), xml);
  return path.join(folder, name);
}

class Trader extends AsciiSession {
  heard = 0;

  constructor(config) {
    super(config);
    this.checkMsgIntegrity = true;
    // The library's file store does not wait for its writes, so the numbers of an earlier run are handed in.
    this.sessionStore.setSenderSeqNum(nextOut);
    this.sessionStore.setTargetSeqNum(nextIn);
  }

  onReady() {
    for (const [type, order] of orders) {
      this.send(type, { ...order, TransactTime: new Date() });
    }
  }

  onApplicationMsg(type, view) {
    const { StandardHeader, StandardTrailer, ...body } = view.toObject();
    console.log(JSON.stringify({ type, sequence: StandardHeader.MsgSeqNum, ...body }));
    if (++this.heard === reports) {
      this.done();
    }
  }

  onEncoded(type, text) {
    if (type === "3") {
      console.error(`The client rejected a message: ${text}`);
      process.exit(1);
    }
  }

  onLogon() {
    return true;
  }

  onDecoded() {}

  onStopped() {}
}

class Launcher extends SessionLauncher {
  makeFactory() {
    return { makeSession: config => new Trader(config) };
  }
}

const dictionary = writeDictionary();
new Launcher(
  {
    application: { type: "initiator", name: "trader", protocol: "ascii", tcp: { host, port }, dictionary },
    BeginString: version,
    SenderCompId: participant,
    TargetCompID: "NSDQ",
    Password: key,
    HeartBtInt: 30,
    ResetSeqNumFlag: false,
  },
  null,
  new EmptyLogFactory(),
)
  .run()
  .catch(error => {
    console.error(error);
    process.exit(1);
  });

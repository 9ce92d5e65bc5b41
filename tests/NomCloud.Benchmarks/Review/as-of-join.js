// The peer of `nomcloud review`: gives each fill the last quote before it, and writes CSV. It prints the seconds that
// the query took, without Node's start.
//   node as-of-join.js FOLDER
import { DuckDBInstance } from "@duckdb/node-api";

process.chdir(process.argv[2]);
const database = await (await DuckDBInstance.create()).connect();
const started = performance.now();
await database.run(`
  COPY (
    SELECT trades.*, quotes.bid, quotes.ask
    FROM 'trades.csv' trades
    ASOF LEFT JOIN 'quotes.csv' quotes ON trades.series = quotes.series AND trades.time > quotes.time
  ) TO 'joined.csv'`);
console.log(((performance.now() - started) / 1000).toFixed(2));

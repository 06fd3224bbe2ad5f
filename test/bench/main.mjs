// npm run bench -- [name...] [--quick] [--runs N]. Linux only. docs/performance.md explains each figure.
import { cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { cluster } from "./cluster.mjs";
import { crowd } from "./crowd.mjs";
import { editor } from "./editor.mjs";
import { instances } from "./instances.mjs";
import { players } from "./players.mjs";
import { proof } from "./proof.mjs";
import { leaks, reload, soak, state } from "./reloads.mjs";
import { recording } from "./recording.mjs";
import { restart } from "./restart.mjs";
import { saving } from "./saving.mjs";
import { start, world } from "./startup.mjs";
import { text } from "./text.mjs";

const usual = {
  crowd,
  recording,
  start,
  restart,
  reload,
  state,
  leaks,
  instances,
  world,
  saving,
  proof,
  players,
  text,
  soak,
};
const all = { ...usual, cluster, editor };
const { values, positionals } = parseArgs({
  options: { quick: { type: "boolean" }, runs: { type: "string" } },
  allowPositionals: true,
});
const unknown = positionals.find((name) => !Object.hasOwn(all, name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". There are: ${Object.keys(all).join(", ")}.`);
  process.exit(1);
}

console.log(
  `Node ${process.version}, ${cpus().length} x ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB`,
);
for (const name of positionals.length > 0 ? positionals : Object.keys(usual)) {
  console.log(`\n${name}`);
  const runs = Number(values.runs ?? (values.quick ? 1 : 5));
  console.table(await all[name]({ runs, sizes: values.quick ? [0.1] : [0.1, 1] }));
}
process.exit(0);

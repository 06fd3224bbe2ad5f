import type { Data } from "../write/yaml.ts";
import type { Owner } from "./owner.ts";
import { allOf, type Language, type Node, type Step } from "./steps.ts";
import { giveUp, type Statement } from "./syntax.ts";

/** A brain drops a decision with more actions than this. */
const MOST_ACTIONS = 50;
const MOST_STEPS = 400;
/** After any other node, a script went on where a `conditional` would stop. */
const NEVER_FAIL = ["say", "emote", "narrate", "tell", "teleport"];

const mayStop = (statement: Statement): boolean =>
  typeof statement === "string"
    ? /^(?:halt|break)$/i.test(statement)
    : [...statement.yes, ...statement.no].some(mayStop);

/** Nodes for the end of a `conditional`, which run whether or not each succeeds. */
const inTurn = (nodes: Node[]): Node[] =>
  nodes.every((node) => NEVER_FAIL.some((name) => name in node)) ? nodes : [{ sequence: nodes }];

/** Turns a script's statements into the nodes that follow its trigger's. */
export function translateBody(owner: Owner, language: Language, script: Statement[]): Data[] {
  const { items } = owner.world;
  let [actions, steps] = [0, 0];

  function block(statements: readonly Statement[], waited: number): Node[] {
    const nodes: Node[] = [];
    /** The refs of the items that have been made, and have yet to be handed over. */
    const loaded: string[] = [];
    let delay = waited;
    let busy = waited;

    for (const [at, statement] of statements.entries()) {
      if (++steps > MOST_STEPS) giveUp("too many ways through it");
      if (typeof statement !== "string") {
        // A tree cannot stop half way, so what follows moves into the branches that go on.
        const isLast = mayStop(statement);
        const rest = isLast ? statements.slice(at + 1) : [];
        const tests = language.test(statement.tests);
        const yes = { conditional: [...tests, ...block([...statement.yes, ...rest], delay)] };
        const no = block([...statement.no, ...rest], delay);
        nodes.push(no.length > 0 ? { first: [yes, allOf(no)] } : yes);
        delay = 0;
        if (isLast) break;
        continue;
      }
      const step = language.step(statement);
      if (step === "stop") break;
      if ("wait" in step) {
        delay += step.wait;
        busy += step.wait;
      } else if ("load" in step) loaded.push(step.load);
      else {
        for (const node of "nodes" in step ? step.nodes : handOver(step, loaded)) {
          if (++actions > MOST_ACTIONS) giveUp(`more than ${MOST_ACTIONS} actions`);
          nodes.push(delay > 0 ? { ...node, delay } : node);
          delay = 0;
        }
      }
    }
    if (loaded.length > 0) giveUp("an item that is loaded and kept");
    // A trigger that was waiting could not be set off again. A guard keeps watch all the same.
    const has = (key: string) => nodes.some((node) => key in node);
    const isPaced = busy > 0 && has("delay") && !has("refuse");
    return [...(isPaced ? [{ cooldown: busy }] : []), ...inTurn(nodes)];
  }

  function handOver(
    { handOver: word, to }: Extract<Step, { handOver: string }>,
    loaded: string[],
  ): Node[] {
    const isMeant = (ref: string) => items.get(ref)?.keywords.some((each) => each.startsWith(word));
    const at = loaded.findLastIndex(isMeant);
    const [ref] = at < 0 ? giveUp("the NPC's own item", word) : loaded.splice(at, 1);
    const item = owner.idOf(items, ref ?? "");
    if (to === "nowhere") return [];
    return [to === "room" ? { make: item } : { give: { item, new: true } }];
  }

  const nodes = block(script, 0);
  if (actions === 0) giveUp("no action");
  return nodes;
}

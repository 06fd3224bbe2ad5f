import { describeFlaw, didYouMean, isRecord, validate, z } from "runo";
import type { Context, Owned, Path } from "runo";
import { resolveId, type Inspector } from "runo/world";
import type { Leaf, NodeType, Verdict } from "./api.ts";
import { BRANCHES, cooldown, not } from "./branches.ts";
import { template } from "./template.ts";
import type { Node } from "./evaluation.ts";

/** Where a tree was written. */
export interface Source {
  /** Unique among trees, and the same after a reload. */
  id: string;
  written: unknown;
  zone: string;
  /** The plugin that answers for the functions in it. */
  owner: Context;
  /** The table of its record, if that is no NPC. */
  table?: string | undefined;
}

/** `room` is the id of the room whose own brain is being checked. */
export type TreeInspector = Inspector & { readonly room?: string | undefined };

/** What the names in a tree stand for. */
export interface Names {
  types: ReadonlyMap<string, Owned<NodeType<unknown>>>;
  tree(id: string): Node | undefined;
  /** Reports a `plugin/name` that stands for nothing, and gives the reason why such a node fails. */
  missing(what: "node" | "tree", name: string, inspector: Inspector): string;
}

const ms = z.int().min(0);
const delay = z.union([
  ms,
  z.tuple([ms, ms]).refine(([least, most]) => least <= most, "the shorter delay comes first"),
]);
const modifiers = z.object({
  delay: delay.optional(),
  weight: z.number().positive().optional(),
  self: z.boolean().optional(),
});
const cooling = z.union([
  ms.min(1),
  z.object({ for: ms.min(1), per: template().optional(), do: z.unknown().optional() }),
]);
const nodeList = z.array(z.unknown()).min(1);
const treeName = z.string().min(1);
const nothing = z
  .custom((value) => value === undefined || value === true, "nothing may follow its name")
  .transform(() => undefined);

const MODIFIERS = Object.keys(modifiers.shape);
const STEERING = [...BRANCHES.keys(), "not", "cooldown", "tree", "null"];
const DEEPEST = 50;

/** The plugin of a `plugin/name`, or "". */
export const pluginOf = (name: string): string => name.slice(0, Math.max(name.lastIndexOf("/"), 0));

/** An inspector whose paths start further in. */
export const inside = (outer: TreeInspector, ...at: Path): TreeInspector => ({
  zone: outer.zone,
  room: outer.room,
  problem: (path, cause, remedy) => outer.problem([...at, ...path], cause, remedy),
  warn: (path, cause) => outer.warn([...at, ...path], cause),
  refer: (path, table, reference) => outer.refer([...at, ...path], table, reference),
});

const fixed = (label: string, verdict: Verdict): Node => ({
  label,
  children: [],
  run: () => verdict,
});

function labelOf(name: string, args: unknown): string {
  if (args === undefined || args === true) return name;
  const shown = JSON.stringify(args, null, 1).replace(/^ *"(\w+)":/gm, "$1:");
  return `${name} ${shown.replace(/\n */g, " ")}`;
}

function parse<T>(schema: z.ZodType<T>, value: unknown, name: string, inspector: Inspector) {
  const result = validate(schema, value);
  for (const flaw of result.flaws ?? []) {
    const subject = `the node "${name}"`;
    const isBare = flaw.kind === "missing" && flaw.path.length === 0;
    const cause = isBare ? `${subject} needs a value.` : describeFlaw(flaw, subject);
    inspector.problem(flaw.path, cause, flaw.remedy);
  }
  return result.flaws ? undefined : result;
}

/**
 * Makes a tree ready to run, and reports its mistakes. A node with a mistake in it fails, so the
 * result can always be run.
 */
export function compile(ctx: Context, names: Names, source: Source, inspector: Inspector): Node {
  function node(written: unknown, id: string, at: Inspector, depth: number): Node {
    const refuse = (cause: string, remedy?: string, path: Path = []) => {
      at.problem(path, cause, remedy);
      return fixed("(a mistake)", { ok: false, why: cause });
    };
    if (depth > DEEPEST) return refuse(`nodes are nested more than ${DEEPEST} deep.`);
    if (written === null) return fixed("null", true);
    if (typeof written === "function")
      return leaf(written.name || "(code)", source.owner, written as Leaf);
    const fields = typeof written === "string" ? { [written]: undefined } : written;
    if (!isRecord(fields))
      return refuse(
        'a node is a name, or a map like "say: Hello".',
        Array.isArray(written)
          ? 'Put the list under "conditional", "first" or "sequence".'
          : undefined,
      );

    const isKnown = (key: string) => STEERING.includes(key) || names.types.has(key);
    const keys = Object.keys(fields).filter((key) => !MODIFIERS.includes(key));
    const name = keys.find(isKnown) ?? keys[0];
    const extra = keys.find((key) => key !== name);
    if (name === undefined) return refuse("this node has no type.", 'Add one, such as "say".');
    if (extra !== undefined)
      return refuse(
        `the node "${name}" also has "${extra}".`,
        didYouMean(extra, MODIFIERS) ??
          'Start each node with its own "-", and indent what belongs to it.',
        [extra],
      );
    if (!isKnown(name) && !name.includes("/")) {
      const all = [...STEERING, ...names.types.keys()];
      const whole = all.find((each) => each.endsWith(`/${name}`));
      const remedy = whole ? `Did you mean "${whole}"?` : didYouMean(name, all);
      return refuse(`there is no node "${name}".`, remedy ?? `There are: ${all.join(", ")}.`, [
        name,
      ]);
    }

    const { [name]: value, ...rest } = fields;
    const more = parse(modifiers, rest, name, at)?.value;
    if (
      more?.delay !== undefined &&
      isKnown(name) &&
      names.types.get(name)?.value.kind !== "action"
    )
      return refuse(`"${name}" is no action, so it cannot have a delay.`, undefined, ["delay"]);
    const built = more && typed(name, value ?? undefined, id, inside(at, name), depth);
    return built
      ? { plugin: pluginOf(name), ...built, ...more }
      : fixed(name, { ok: false, why: "it has a mistake in it" });
  }

  function typed(
    name: string,
    value: unknown,
    id: string,
    at: Inspector,
    depth: number,
  ): Node | undefined {
    const child = (written: unknown, ...path: Path) =>
      node(written, [id, name, ...path].join("."), inside(at, ...path), depth + 1);

    const branch = BRANCHES.get(name);
    if (branch) {
      const list = parse(nodeList, value, name, at)?.value;
      const children = list?.map((written, nth) => child(written, nth));
      const isLogic = name !== "random";
      return (
        children && {
          label: name,
          isLogic,
          children,
          run: (it) => branch(children, it, ctx.random),
        }
      );
    }
    if (name === "null") return parse(nothing, value, name, at) && fixed(name, true);
    if (name === "not") {
      if (value === undefined) return void at.problem([], 'the node "not" needs a node.');
      const only = child(value);
      return { label: name, isLogic: true, children: [only], run: (it) => not(only, it) };
    }
    if (name === "cooldown") {
      const args = parse(cooling, value, name, at)?.value;
      if (args === undefined) return undefined;
      const { for: ms, per = "", do: written } = typeof args === "number" ? { for: args } : args;
      const only = written === undefined ? undefined : child(written, "do");
      return {
        label: `cooldown ${ms}${per && ` per ${per}`}`,
        leaf: !only,
        children: only ? [only] : [],
        run: (it) => cooldown(id, { ms, per, child: only }, it, ctx.now()),
      };
    }
    if (name === "tree") {
      const written = parse(treeName, value, name, at)?.value;
      return written === undefined ? undefined : reference(written, at);
    }

    const label = labelOf(name, value);
    const type = names.types.get(name);
    if (!type) return fixed(label, { ok: false, why: names.missing("node", name, at) });
    const { kind, npcOnly } = type.value;
    if (npcOnly && source.table)
      return void at.problem([], `only an NPC can use "${name}", and ${source.table} cannot.`);
    const args = parse(type.value.args ?? nothing, value, name, at);
    const run =
      args && type.owner.attempt(`node "${name}"`, () => type.value.build(args.value, at));
    const traits = { npcOnly, isAction: kind === "action", isTry: name === "tries" };
    return run && { ...leaf(label, type.owner, run), ...traits };
  }

  /** Looked up as it runs, so that a shared tree can be saved apart from those that use it. */
  function reference(written: string, at: Inspector): Node {
    const id = written.includes("/") ? written : resolveId(written, source.zone);
    if (!id.includes("/")) at.refer([], "trees", written);
    const why = id.includes("/") ? names.missing("tree", id, at) : "there is no such tree";
    return {
      label: `tree ${written}`,
      children: [],
      reference: id,
      plugin: pluginOf(id),
      run(evaluation) {
        const tree = names.tree(id);
        return tree ? evaluation.visit(tree) : { ok: false, why };
      },
    };
  }

  const { written, id } = source;
  if (!Array.isArray(written)) return node(written, id, inspector, 0);
  return typed("first", written, id, inspector, 0) ?? fixed("first", false);
}

const leaf = (label: string, owner: Context, run: Leaf): Node => ({
  label,
  leaf: true,
  children: [],
  run: (evaluation) =>
    owner.attempt(`node ${label}`, () => {
      const verdict: unknown = run(evaluation);
      if (typeof verdict === "boolean") return verdict;
      if (isRecord(verdict) && typeof verdict.ok === "boolean" && typeof verdict.why === "string")
        return { ok: verdict.ok, why: verdict.why };
      throw new TypeError("a node must return true, false or { ok, why }, and cannot be async");
    }) ?? { ok: false, why: "its code failed; see the log" },
});

import { validate } from "runo";
import { exitName } from "runo/rooms";
import { resolveId, type Goal, type ZoneWays } from "runo/world";
import { GuardFinder, type Guard } from "./guards.ts";
import { fieldOf, nodeOf, textOf, type WrittenTrees } from "./written.ts";

/** What is known to hold at some node of a tree. */
interface Branch {
  zone: string;
  needs: readonly Goal[];
  /** Whether only a player who is with the brain's owner gets this far. */
  present?: boolean;
  /** Whether the player may be outside the room, trying to come in. */
  outside?: boolean;
  /** The room that an `in` has asked for. */
  room?: string;
}

const PRESENT = ["hears", "enters", "leaves", "used", "given", "held", "present", "tries"];
const PRESENT_TOPICS = ["say", "emote", "talk", "get", "drop", "put", "give", "lid", "use", "wear"];
const MOVES = ["wander", "walk", "flee", "combat/flee"];
/** Shared trees that use each other can multiply, and no event runs more than this either. */
const MOST_NODES = 5000;

const textsIn = (value: unknown): string[] =>
  typeof value === "object" && value
    ? Object.values(value).flatMap(textsIn)
    : [textOf(value) ?? []].flat();
const isFixed = (id: string) => !id.includes("${");

/**
 * Tells the proof what one brain can do for a player. A condition that it cannot judge, such as a
 * memory or a chance, counts as met.
 */
export class BrainReader {
  #nodes = 0;

  constructor(
    private readonly ways: ZoneWays,
    private readonly trees: WrittenTrees,
    private readonly owner: Goal,
  ) {}

  /** Gives what is known to hold once the node has succeeded. */
  read(written: unknown, branch: Branch = { zone: this.ways.zone, needs: [] }): Branch {
    if (this.#nodes++ > MOST_NODES) return branch;
    const { name, value, children } = nodeOf(written);
    switch (name) {
      case undefined:
      case "not":
        return branch;
      case "conditional":
        return children.reduce((known: Branch, child) => this.read(child, known), branch);
      case "first":
      case "sequence":
      case "random":
        for (const child of children) this.read(child, branch);
        return branch;
      case "cooldown":
        return this.read(fieldOf(value, "do"), branch);
      case "tree": {
        const tree = this.trees.named(textOf(value) ?? "", branch.zone);
        if (!tree) return branch;
        return { ...this.read(tree.written, { ...branch, zone: tree.zone }), zone: branch.zone };
      }
      default:
        this.#action(name, value, branch);
        return name.includes("/")
          ? this.#pluginNode(name, value ?? undefined, branch)
          : this.#condition(name, value, branch);
    }
  }

  /** Restricts the walks that a tree is sure to refuse. `posts` gives the rooms that its owner is in. */
  readGuards(trees: readonly unknown[], posts: () => readonly string[]): void {
    const { ways, owner } = this;
    const needsOf = (condition: unknown, zone: string) =>
      this.read(condition, { zone, needs: [] }).needs;
    const guards: Guard[] = trees.flatMap((tree) =>
      new GuardFinder(this.trees, needsOf).find(tree, ways.zone),
    );
    for (const [at, { deeds, exit, unless }] of guards.entries()) {
      const pass = { pass: `${owner.npc ?? owner.room} ${at}` };
      const gone = owner.npc ? [[{ defeat: owner.npc }], [{ wanders: owner.npc }]] : [];
      for (const needs of [...unless, ...gone]) ways.add({ gives: pass, needs });
      if (deeds.includes("enter") && owner.room && !exit) ways.restrict(owner, pass);
      for (const room of deeds.includes("leave") ? posts() : [])
        ways.restrict({ walk: exit ? `${room} ${exit}` : room }, pass);
    }
  }

  #condition(name: string, value: unknown, branch: Branch): Branch {
    const needing = (kind: string, written: unknown) => {
      const id = textOf(written);
      return id && isFixed(id)
        ? [...branch.needs, { [kind]: resolveId(id, branch.zone) }]
        : branch.needs;
    };
    const topics = textsIn(fieldOf(value, "topic") ?? fieldOf(value, "to") ?? value);
    if (name === "tries" && topics.includes("enter")) return { ...branch, outside: true };
    if (name === "given") return { ...branch, present: true, needs: needing("item", value) };
    if (name === "carries") return { ...branch, needs: needing("item", value) };
    if (name === "marked")
      return { ...branch, needs: needing("mark", fieldOf(value, "key") ?? value) };
    if (name === "in" && typeof value === "string" && isFixed(value))
      return { ...branch, room: resolveId(value, branch.zone) };
    const present =
      name === "event"
        ? topics.every((topic) => PRESENT_TOPICS.includes(topic))
        : PRESENT.includes(name) && value !== "npc";
    return present ? { ...branch, present } : branch;
  }

  #action(name: string, value: unknown, branch: Branch): void {
    const { ways, owner } = this;
    const idOf = (written: unknown) => {
      const id = textOf(written);
      return id === undefined || id.startsWith("${") ? id : resolveId(id, branch.zone);
    };
    const main = (key: string) => idOf(fieldOf(value, key) ?? value) ?? "";
    const room = idOf(fieldOf(value, "room"));
    const { needs } = branch;
    const withOwner = branch.present ? [owner, ...needs] : needs;

    if (MOVES.includes(name) && owner.npc) ways.assume({ wanders: owner.npc });
    else if (name === "teleport" && fieldOf(value, "who") === "self") {
      ways.assume(owner);
      if (owner.npc) ways.assume({ wanders: owner.npc });
    } else if (name === "teleport") this.#give({ room: main("to") }, branch);
    else if (name === "mark") ways.add({ gives: { mark: main("key") }, needs: withOwner });
    else if (name === "give" || name === "make") {
      if (main("item") === "${data.id}") return;
      this.#give({ near: main("item") }, branch);
      if (name === "give" || fieldOf(value, "to") === "character")
        this.#give({ item: main("item") }, branch);
    } else if (name === "spawn") {
      const gives = { npc: main("npc") };
      const from = room === undefined ? owner : isFixed(room) ? { room } : undefined;
      ways.add({ gives, from, needs: withOwner });
      if (from?.room)
        ways.add({ gives, needs: [{ wanders: gives.npc }, { outlet: from.room }, ...withOwner] });
    } else if (name === "reveal" && fieldOf(value, "to") !== undefined) {
      const gives = { room: main("to") };
      if (room && isFixed(room)) ways.add({ gives, from: { room }, needs: withOwner });
      else this.#give(gives, branch);
    } else if (name === "open" || name === "close") {
      // Closing a locked door unlocks it.
      const exit = exitName(textOf(fieldOf(value, "exit") ?? value) ?? "");
      const at = room ?? branch.room ?? owner.room;
      if (at && isFixed(at)) ways.add({ gives: { door: `${at} ${exit}` }, needs: withOwner });
      else ways.add({ gives: { exit }, from: branch.present && !at ? owner : undefined, needs });
    }
  }

  #pluginNode(name: string, value: unknown, branch: Branch): Branch {
    const { value: type, owner } = this.trees.types.get(name) ?? {};
    if (!type || !owner) return branch;
    if (!type.ways) {
      // It may do anything with what it names.
      for (const text of type.kind === "action" ? textsIn(value).filter(isFixed) : [])
        for (const kind of ["room", "item", "npc", "door"])
          this.#give({ [kind]: resolveId(text, branch.zone) }, branch);
      return branch;
    }
    const args = type.args && validate(type.args, value);
    if (args?.flaws) return branch;
    const { needs = [], gives = [] } =
      owner.attempt(`ways of "${name}"`, () => type.ways?.(args?.value, branch.zone)) ?? {};
    const after = { ...branch, needs: [...branch.needs, ...needs] };
    for (const goal of gives) this.#give(goal, after);
    return after;
  }

  /** Adds a way that takes the player to be with the brain's owner. */
  #give(gives: Goal, { needs, outside, room }: Branch): void {
    const { ways, owner } = this;
    if (outside) ways.assume(gives);
    else if (room) ways.add({ gives, from: { room }, needs: [owner, ...needs] });
    else ways.add({ gives, from: owner, needs });
  }
}

import {
  didYouMean,
  inject,
  PluginContext,
  Registry,
  RunoError,
  singleton,
  suggest,
  z,
} from "runo";
import type { Context, Problem } from "runo";
import { Npcs } from "runo/npcs";
import {
  resolveId,
  WaysAsked,
  World,
  zoneOf,
  ZonesChanged,
  type Inspector,
  type Table,
  type ZoneWays,
} from "runo/world";
import type { NodeType, Tree } from "./api.ts";
import {
  compile,
  inside,
  pluginOf,
  type Names,
  type Source,
  type TreeInspector,
} from "./compile.ts";
import { habits, treesOfHabits } from "./habits.ts";
import type { Step } from "./mind.ts";
import type { Node } from "./evaluation.ts";
import { BrainReader } from "./ways.ts";

/** All that one type of NPC thinks with. */
export interface Brain {
  /** Each has its turn at every event. */
  trees: readonly Node[];
  /** Changes when they do, or a shared tree that they use does. */
  version: string;
  /** The last way through them for each topic. */
  paths: Map<string, readonly Step[]>;
  /** The topics that no node listens for, each with the way that such an event takes. */
  unheeded: Map<string, readonly Step[]>;
  /** Whether it has a `tries` node, and so may refuse something. */
  mayRefuse: boolean;
}

const brainField = { brain: z.unknown().optional().describe("A behaviour tree.") };
const fields = { ...brainField, ...habits };
const shared = z.record(z.string().regex(/^[^:/]+$/, "a tree's name has no : or /"), z.unknown());

const silent = (zone: string): Inspector => ({ zone, problem() {}, warn() {}, refer() {} });

/** Every tree: checked when its zone is read, and compiled when an NPC first needs it. */
@singleton()
export class TreeStore implements Names {
  readonly #types = new Registry<NodeType<unknown>>();
  readonly #coded = new Registry<{ tree: Tree; npcs: readonly string[] }>();
  readonly #read;
  /** The tables besides `npcs` whose records may have a brain. */
  readonly #tables = new Registry<Table<{ id: string; brain?: unknown }>>();
  readonly #running = new Set<string>();
  /** The plugins whose nodes or trees are used. */
  readonly #named = new Set<string>();
  readonly #warned = new Set<string>();
  readonly #trees = new Map<string, Node | undefined>();
  readonly #brains = new Map<string, Brain | undefined>();
  #checking = false;

  constructor(@inject(PluginContext) private readonly ctx: Context) {
    this.#read = this.#declare(ctx);
    ctx.on(ZonesChanged, () => this.#forget());
    ctx.on(WaysAsked, (ways) => this.#describe(ways));
  }

  get types(): Names["types"] {
    return this.#types.named;
  }

  /** A plugin that trees name has come up, and may have other nodes now: check them again. */
  pluginStarted(plugin: string, ctx: Context): void {
    this.#running.add(plugin);
    ctx.effect(() => this.#running.delete(plugin));
    if (!this.#named.has(plugin)) return;
    this.#declare(ctx);
    for (const table of this.#tables.named.keys()) this.#declareTable(ctx, table);
  }

  addTable(owner: Context, table: string): Table<{ id: string }> {
    const records = this.#declareTable(owner, table);
    this.#tables.add(owner, table, records);
    this.#forgetWith(owner);
    return records;
  }

  addNode(owner: Context, name: string, type: NodeType<unknown>): void {
    this.#types.add(owner, name, type);
    this.#forgetWith(owner);
  }

  addTree(owner: Context, name: string, tree: Tree, npcs: readonly string[]): void {
    const id = `${owner.name}/${name}`;
    this.#coded.add(owner, id, { tree, npcs });
    this.#forgetWith(owner);
    // Checked once all plugins have added their nodes, but blamed on the line that added it.
    const { stack } = new Error();
    owner.onSettle(() => {
      const problems: Problem[] = [];
      this.#check(
        { id, written: tree, zone: owner.name, owner },
        {
          ...silent(owner.name),
          warn: (_, cause) => owner.log.warn(cause),
          problem: (path, cause, remedy) => {
            const where = [id, ...path.map(String)].join(".");
            problems.push({ code: "BRAIN_BAD_TREE", cause: `${where}: ${cause}`, remedy });
          },
        },
      );
      if (problems.length > 0) throw Object.assign(new RunoError(problems), { stack });
    });
  }

  tree(id: string): Node | undefined {
    if (!this.#trees.has(id)) {
      const source = this.#source(id);
      this.#trees.set(id, source && this.#compile(source));
    }
    return this.#trees.get(id);
  }

  /** Without a table, `type` is that of an NPC. */
  brainOf(type: string, table?: string): Brain | undefined {
    const key = table ? `${table} ${type}` : type;
    if (!this.#brains.has(key)) this.#brains.set(key, this.#assemble(type, table));
    return this.#brains.get(key);
  }

  /** A name is a mistake if its plugin is on, or nearly is. Otherwise that plugin is just off. */
  missing(what: "node" | "tree", name: string, inspector: Inspector): string {
    const known = [...(what === "node" ? this.#types : this.#coded).named.keys()];
    const plugin = pluginOf(name);
    const isOn = this.#running.has(plugin);
    const why = isOn
      ? `the plugin "${plugin}" has no such ${what}`
      : `the plugin "${plugin}" is off`;
    if (known.includes(name) || !this.#checking) return why;
    if (isOn || suggest(name, known, 1)) {
      inspector.problem([], `there is no ${what} "${name}".`, didYouMean(name, known));
    } else if (!this.#warned.has(name)) {
      this.#warned.add(name);
      inspector.warn([], `the ${what} "${name}" always fails, because ${why}.`);
    }
    return why;
  }

  /** The readers belong to `ctx`, which may be that of another plugin's start. */
  #declare(ctx: Context) {
    const world = ctx.use(World);
    const owner = this.ctx;
    return {
      npcs: world.table("npcs", fields, ({ id, zone, brain }, inspector) => {
        if (brain !== undefined)
          this.#check(
            { id: `${id} brain`, written: brain, zone, owner },
            inside(inspector, "brain"),
          );
      }),
      trees: world.section("trees", shared, (trees, inspector) => {
        const { zone } = inspector;
        for (const [name, written] of Object.entries(trees))
          this.#check({ id: `${zone}:${name}`, written, zone, owner }, inside(inspector, name));
      }),
    };
  }

  #declareTable(ctx: Context, table: string) {
    return ctx.use(World).table(table, brainField, ({ id, zone, brain }, inspector) => {
      if (!this.#tables.get(table)) return;
      const room = table === "rooms" ? id : undefined;
      this.#check(
        { id: `${id} brain`, written: brain, zone, owner: this.ctx, table },
        { ...inside(inspector, "brain"), room },
      );
    });
  }

  #check(source: Source, inspector: TreeInspector): void {
    this.#checking = true;
    const root = compile(this.ctx, this, source, inspector);
    this.#checking = false;
    for (const { plugin } of nodesOf(root)) if (plugin) this.#named.add(plugin);
    const cycle = this.#source(source.id) && this.#reachedFrom(root).get(source.id);
    if (cycle)
      inspector.problem(
        [],
        `trees refer to each other in a circle: ${[source.id, ...cycle].join(" -> ")}.`,
      );
  }

  /**
   * The shared trees that a tree uses at any remove, each with the way to it. It caches nothing,
   * because a zone that is being checked may yet be refused.
   */
  #reachedFrom(root: Node): Map<string, string[]> {
    const ways = new Map<string, string[]>();
    const note = (tree: Node, way: readonly string[]) => {
      for (const { reference } of nodesOf(tree))
        if (reference && !ways.has(reference)) ways.set(reference, [...way, reference]);
    };
    note(root, []);
    for (const [id, way] of ways) {
      const source = this.#source(id);
      if (source) note(this.#compile(source), way);
    }
    return ways;
  }

  /** Each tree of a record as it is written, with its name. */
  #written(type: string, table: string | undefined): [string, unknown][] {
    if (table) {
      const brain = this.#tables.get(table)?.value.get(type)?.brain;
      return brain === undefined ? [] : [["brain", brain]];
    }
    const record = this.#read.npcs.get(type);
    const written: [string, unknown][] = record ? treesOfHabits(record) : [];
    if (record?.brain !== undefined) written.unshift(["brain", record.brain]);
    for (const { name, value } of this.#coded.named.values())
      if (value.npcs.includes(type)) written.push([name, { tree: name }]);
    return written;
  }

  #describe(ways: ZoneWays): void {
    const npcs = this.ctx.use(Npcs);
    const trees = {
      types: this.types,
      named: (name: string, zone: string) =>
        this.#source(name.includes("/") ? name : resolveId(name, zone)),
    };
    const postsOf = (id: string) =>
      npcs.placementsIn?.(ways.zone).flatMap(({ npc, room }) => (npc === id ? room : [])) ?? [];
    const read = (kind: string, id: string, table?: string) => {
      const written = this.#written(id, table).map(([, tree]) => tree);
      const reader = () => new BrainReader(ways, trees, { [kind]: id });
      for (const tree of written) reader().read(tree);
      // The plugin that gives rooms brains is also the one that asks about attempts.
      if (kind !== "near" && this.#tables.named.has("rooms"))
        reader().readGuards(written, () => (kind === "room" ? [id] : postsOf(id)));
    };
    for (const { id } of npcs.typesIn(ways.zone)) read("npc", id);
    for (const { name, value: table } of this.#tables.named.values())
      for (const { id } of table.inZone(ways.zone))
        read(name === "rooms" ? "room" : "near", id, name);
  }

  #assemble(type: string, table: string | undefined): Brain | undefined {
    const written = this.#written(type, table);
    if (written.length === 0) return undefined;
    const trees = written.map(([name, tree]) => {
      const source = { id: `${type} ${name}`, written: tree, zone: zoneOf(type), owner: this.ctx };
      const root = this.#compile(source);
      return root.reference === name ? root : { ...root, label: `${name}: ${root.label}` };
    });
    const used = trees.flatMap((root) => [...this.#reachedFrom(root).keys()]);
    return {
      trees,
      paths: new Map(),
      unheeded: new Map(),
      mayRefuse: [...trees, ...used.flatMap((id) => this.tree(id) ?? [])]
        .flatMap(nodesOf)
        .some(({ isTry }) => isTry),
      version: JSON.stringify([written, used.map((id) => this.#source(id)?.written)]),
    };
  }

  #source(id: string): Source | undefined {
    const coded = this.#coded.get(id);
    if (coded) return { id, written: coded.value.tree, zone: coded.owner.name, owner: coded.owner };
    const zone = zoneOf(id);
    const name = id.slice(zone.length + 1);
    const trees = this.#read.trees(zone) ?? {};
    return Object.hasOwn(trees, name)
      ? { id, written: trees[name], zone, owner: this.ctx }
      : undefined;
  }

  #compile(source: Source): Node {
    return compile(this.ctx, this, source, silent(source.zone));
  }

  /** Compiled trees hold plugins' code, so they must not outlast it. */
  #forgetWith(owner: Context): void {
    this.#forget();
    owner.effect(() => this.#forget());
  }

  #forget(): void {
    this.#trees.clear();
    this.#brains.clear();
  }
}

const nodesOf = (node: Node): Node[] => [node, ...node.children.flatMap(nodesOf)];

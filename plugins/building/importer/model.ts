import { Report, type Place } from "./report.ts";
import type { Markup, Prose } from "./text/prose.ts";

/** How the source names a record: a number, or `area:id`. Each table has its own. */
export type Ref = string;
export type { Markup };
export type Means = "boat" | "flight";
export type LidState = "open" | "closed" | "locked";

/** A mention of a record, which may not exist. */
export interface Link {
  ref: Ref;
  at: Place;
}

/** What becomes one zone file. */
export interface Area {
  /** A wish: the writer makes ids safe and unique. */
  id: string;
  name: string;
  file: string;
  credits?: string | undefined;
  reset?: number | undefined;
  /** No mortal could enter any of it. */
  forStaff?: boolean;
}

export interface Thing extends Link {
  id: string;
  area: Area;
  name: string;
  scripts?: Script[];
}

/** A MOBprogram or a DG trigger. Its `text` is its own, or that of one of `World.programs`. */
export interface Script {
  title: string;
  at: Place;
  /** What sets a MOBprogram off, such as `greet_prog 50`. */
  trigger?: string;
  text?: string | undefined;
  /** How the colours in its own text read. */
  prose?: Prose;
  /** The number of its program. */
  program?: string | undefined;
  /** The file that has its programs. */
  file?: string;
}

/** What sets a DG trigger off. The meaning of `number` and `argument` depends on its `types`. */
export interface DgTrigger {
  name: string;
  types: string;
  number: number;
  argument: string;
}

/** The text of a script that several records may share. */
export interface Program {
  at: Place;
  text: string;
  prose: Prose;
  dg?: DgTrigger;
}

export interface Feature {
  keywords: string[];
  description: Markup;
}

export interface Door {
  keywords: string[];
  state: LidState;
  key?: Link | undefined;
  /** The old engine had no way past its lock but the key. */
  pickproof?: boolean;
}

export interface Exit {
  to: Link;
  description?: Markup;
  hidden?: boolean;
  door?: Door | undefined;
}

export interface Placement extends Link {
  count: number;
  contents: Placement[];
}

export interface Outfit {
  wields?: Placement | undefined;
  wears: Placement[];
  items: Placement[];
}

/** NPCs in a room. In Diku worlds, each has belongings of its own. */
export interface NpcPlacement extends Link {
  count: number;
  outfit?: Outfit;
}

export interface Room extends Thing {
  description: Markup;
  features: Feature[];
  exits: Map<string, Exit>;
  items: Placement[];
  npcs: NpcPlacement[];
  traits: {
    environment?: string | undefined;
    coords?: number[] | undefined;
    safe?: boolean;
    noRecall?: boolean;
    noNpcs?: boolean;
    dark?: boolean;
    indoors?: boolean;
    noMagic?: boolean;
    noTeleport?: boolean;
    role?: string | undefined;
    needs?: Means | undefined;
  };
}

export interface Npc extends Thing {
  keywords: string[];
  description: Markup;
  line?: Markup;
  /** For posts that bring none. */
  outfit?: Outfit;
  /** The names of the stock trees that it runs. */
  trees?: string[];
  loot?: (Link & { chance: number })[];
  traits: {
    level?: number;
    wanders?: boolean | number;
    aggressive?: boolean;
    peaceful?: boolean;
    flees?: number | undefined;
    damageType?: string | undefined;
    coins?: number | string | undefined;
    faction?: string | undefined;
    conditions?: string[];
    teaches?: string[] | undefined;
  };
}

export interface Use {
  verb?: string | undefined;
  restore?: Record<string, number | string>;
  modifiers?: Record<string, number>;
  lasts?: number | undefined;
  charges?: number | "unlimited" | undefined;
  cooldown?: number | undefined;
}

export interface Item extends Thing {
  keywords: string[];
  description: Markup;
  line: Markup;
  features: Feature[];
  container?: { capacity?: number | undefined; lid?: Door | undefined } | undefined;
  /** The room that it leads to. */
  portal?: Link | undefined;
  /** The names of the stock spells that its use casts. */
  magic?: { spells: string[]; level?: number | undefined; on: "self" | "one" | "all" };
  /** Set if its engine worked out some of its values from the level at which a reset made it. */
  byLevel?: { engine: "Merc" | "Envy" | "ROM" | "SMAUG"; type: string; armour: number };
  traits: {
    fixed?: boolean;
    lasts?: number | undefined;
    slot?: string | undefined;
    blocks?: string[];
    level?: number | undefined;
    damage?: string | number | undefined;
    damageType?: string | undefined;
    modifiers?: Record<string, number>;
    use?: Use | undefined;
    price?: number | undefined;
    goods?: string | undefined;
    light?: boolean;
    money?: number | undefined;
    grants?: Means;
  };
}

/** A shop goes by the ref of its keeper. */
export interface Shop extends Link {
  stock: (Link & { count?: number | undefined; price?: number | undefined })[];
  markup: number;
  offer: number;
  buys: true | string[];
}

export interface Step extends Link {
  goal: "collect" | "give" | "defeat";
  count: number;
  text: Markup;
}

export interface Quest extends Thing {
  giver?: Link | undefined;
  summary: Markup;
  level?: number | undefined;
  requires: Link[];
  steps: Step[];
  /** It ends with a visit to the giver. */
  reportsBack: boolean;
  farewell: Markup;
  reward: { xp?: number | undefined; coins?: number | undefined };
}

export interface Topic {
  keywords: string[];
  body: Markup;
  forStaff: boolean;
}

type Lines<Witness extends string> = Record<Witness, string | undefined>;

/** Its ref is its name. */
export interface Social extends Link {
  area: Area;
  alone: Lines<"actor" | "others">;
  target: Lines<"actor" | "target" | "others">;
  self: Lines<"actor" | "others">;
  missing?: string | undefined;
}

/** Records of one sort, by ref. Of two with one ref, the first counts. */
export class Table<T extends Link> extends Map<Ref, T> {
  readonly noun: string;
  readonly #report: Report;

  constructor(noun: string, report: Report) {
    super();
    this.noun = noun;
    this.#report = report;
  }

  add(record: T): T {
    const first = this.get(record.ref)?.at;
    if (!first) this.set(record.ref, record);
    else {
      const text = `${this.noun} ${record.ref} is left out: ${first.file}:${first.line} has it too.`;
      this.#report.note("duplicate", record.at, text);
    }
    return record;
  }
}

/** All that has been read, in terms that no longer depend on the format. */
export class World {
  readonly report = new Report();
  readonly rooms = new Table<Room>("room", this.report);
  readonly npcs = new Table<Npc>("NPC", this.report);
  readonly items = new Table<Item>("item", this.report);
  readonly shops = new Table<Shop>("the shop of NPC", this.report);
  readonly quests = new Table<Quest>("quest", this.report);
  readonly socials = new Table<Social>("social", this.report);
  readonly topics: Topic[] = [];
  /** Where players began, if the source tells. */
  start: Ref | undefined;
  /** The money that a new character needs, if that is more than Runo gives. */
  purse: number | undefined;
  /** Its engine told those out of doors of sunrise, sunset and the weather. */
  hasSky = false;
  /** By number. */
  readonly programs = new Map<string, Program>();
  /** The engines that the files were read as, if the format has several. */
  readonly engines = new Set<string>();
}

/** The largest price, purse or modifier that zone files take. */
export const MOST = 1e9;

export const clamp = (least: number, value: number, most: number): number =>
  Math.min(Math.max(value, least), most);

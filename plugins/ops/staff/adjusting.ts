import { inject, plain, singleton } from "runo";
import { Characters, type Character } from "runo/characters";
import { Quests } from "runo/quests";
import { Views } from "runo/sessions";
import { Purses } from "runo/shops";
import { Stats } from "runo/stats";
import { refusal } from "./authority.ts";
import { Operations, type Scene } from "./operations.ts";
import { staffViews } from "./views.ts";

/** A number on a character that staff can set. */
interface Field {
  now: number;
  least: number;
  most: number;
  set(value: number): unknown;
}

const FULLEST_PURSE = 1e12;

/** Heals characters, and sets their levels, vitals, coins and quests. Each result is a sentence for the staffer. */
@singleton()
export class Adjusting {
  readonly restore;
  /** `value` is a whole number, or with a sign a change. */
  readonly setNumber;
  /** `state` is `reset`, `done` or the number of a step. */
  readonly setQuest;
  readonly #views;

  constructor(
    @inject(Operations) operations: Operations,
    @inject(Characters) private readonly characters: Characters,
    @inject(Stats) private readonly stats: Required<Stats> | undefined,
    @inject(Purses) private readonly purses: Purses | undefined,
    @inject(Quests) private readonly quests: Required<Quests> | undefined,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(staffViews);
    this.restore = operations.add("restore", {
      name: "restore",
      power: "restore",
      run: (target, _: null, scene) => this.#restore(target, scene),
    });
    this.setNumber = operations.add("set-number", {
      name: "adjust",
      power: "adjust",
      run: (target, { what, value }: { what: string; value: string }, scene) =>
        this.#setNumber(target, what.toLowerCase(), value, scene),
    });
    this.setQuest = operations.add("set-quest", {
      name: "adjust",
      power: "adjust",
      run: (target, { quest, state }: { quest: string; state: string }, scene) =>
        this.#setQuest(target, quest, state.toLowerCase(), scene),
    });
  }

  /** What `setNumber` can set. */
  get fields(): string[] {
    const vitals = this.stats?.rules().vitals.map(({ id }) => id) ?? [];
    return [...(this.stats ? ["level"] : []), ...vitals, ...(this.purses ? ["coins"] : [])];
  }

  #restore(target: Character, { audit }: Scene): string {
    const { stats } = this;
    stats?.dispel(target);
    for (const { id } of stats?.rules().vitals ?? [])
      stats?.change(target, id, stats.vital(target, id).most);
    audit();
    this.characters.print(target, this.#views.youAreRestored());
    return plain(this.#views.restored(target.name));
  }

  #setNumber(target: Character, what: string, typed: string, scene: Scene): string {
    const field = this.#field(target, what);
    if (!field) throw refusal(this.#views.noField(what, this.fields));
    const { now, least, most } = field;
    const value = Number(typed) + (/^[+-]/.test(typed) ? now : 0);
    if (!/^[+-]?\d+$/.test(typed) || value < least || value > most)
      throw refusal(this.#views.outOfRange(what, least, most));
    field.set(value);
    return this.#report(target, what, String(now), String(value), scene);
  }

  #field(target: Character, what: string): Field | undefined {
    const { stats, purses } = this;
    if (what === "coins" && purses) {
      const now = purses.balance(target);
      return { now, least: 0, most: FULLEST_PURSE, set: (to) => purses.change(target, to - now) };
    }
    if (!stats) return undefined;
    const { levels, vitals } = stats.rules();
    if (what === "level") {
      if (target.kind !== "player") throw refusal(this.#views.playersOnly());
      const now = stats.standing(target).level;
      return { now, least: 1, most: levels.most, set: (to) => stats.setLevel(target, to) };
    }
    const rule = vitals.find(({ id, name }) => what === id || what === name);
    if (!rule) return undefined;
    const { now, most } = stats.vital(target, rule.id);
    // The first vital is health, and setting it kills nobody.
    const least = rule === vitals[0] ? 1 : 0;
    return { now, least, most, set: (to) => stats.change(target, rule.id, to - now) };
  }

  #setQuest(target: Character, quest: string, typed: string, scene: Scene): string {
    const before = this.quests?.status(target, quest);
    if (target.kind !== "player") throw refusal(this.#views.playersOnly());
    if (!before) throw refusal(this.#views.noQuest(quest));
    const state = typed === "reset" || typed === "done" ? typed : Number(typed);
    if (!this.quests?.setState(target, quest, state)) throw refusal(this.#views.badQuestState());
    const status = this.quests.status(target, quest) ?? "";
    const after = status === "active" ? plain(this.#views.questStep(Number(typed))) : status;
    return this.#report(target, plain(this.#views.questName(quest)), before, after, scene);
  }

  #report(target: Character, what: string, before: string, after: string, scene: Scene): string {
    scene.audit(`${what} from ${before} to ${after}`);
    this.characters.print(target, this.#views.youAreAdjusted(what, after));
    return plain(this.#views.adjusted(target.name, what, before, after));
  }
}

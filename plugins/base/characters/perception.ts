import { inject, PluginContext, Registry, singleton, type Context, type Owned } from "runo";
import {
  Departing,
  PerceptionChanged,
  SignedOut,
  type Character,
  type PerceptionRule,
  type Subjects,
} from "./api.ts";
import { rosterOf } from "./roster.ts";

type Subject = { readonly name: string };
type Ask = (viewer: Character, subject: Subject, name: string) => unknown;

/**
 * The rules of perception. They run for each member of a crowd, so a throw is caught here and
 * logged against its plugin, without the timing that `attempt` does.
 */
@singleton()
export class PerceptionRules {
  readonly #rules = new Registry<PerceptionRule>();
  /** The copies that `seen` has made. They are not asked about again. */
  readonly #copies = new WeakSet<object>();
  /** Players who have just left, so that rules about them still hold for the news of it. */
  readonly #leaving = new Map<string, Character>();
  readonly #roster;
  readonly #changed: () => void;
  /** Called when the first rule comes and when the last goes. */
  onInForce: (isInForce: boolean) => void = () => {};

  constructor(@inject(PluginContext) ctx: Context) {
    this.#roster = rosterOf(ctx);
    this.#changed = ctx.batch("rules changed", () => ctx.emit(PerceptionChanged, {}));
    const gone = new Set<string>();
    const forget = ctx.batch("forget departed", () => {
      for (const id of gone) this.#leaving.delete(id);
      gone.clear();
    });
    ctx.on(Departing, (character) => {
      if (character.kind === "player" && !character.transit && !this.isClear())
        this.#leaving.set(character.id, character);
    });
    ctx.on(SignedOut, ({ id }) => {
      if (!this.#leaving.has(id)) return;
      gone.add(id);
      forget();
    });
  }

  add(owner: Context, rule: PerceptionRule): () => void {
    const remove = this.#rules.add(owner, owner.name, rule);
    if (this.#rules.all.length === 1) this.onInForce(true);
    this.#changed();
    return owner.effect(() => {
      remove();
      if (this.#rules.all.length === 0) this.onInForce(false);
      this.#changed();
    });
  }

  isClear(viewer?: Character, kinds?: readonly (keyof Subjects)[]): boolean {
    for (const rule of this.#rules.all) {
      if (kinds && !kinds.some((kind) => isAbout(rule.value, kind))) continue;
      if (!viewer || applies(rule, viewer)) return false;
    }
    return true;
  }

  isClearIn(room: string): boolean {
    return !this.#rules.all.some((rule) => appliesIn(rule, room));
  }

  seen<T extends Subject>(viewer: Character, kind: string, subject: T): T | undefined {
    const name = this.nameFor(viewer, kind, subject);
    if (name === undefined) return undefined;
    if (name === subject.name) return subject;
    const copy = { ...subject, name, keywords: [] };
    this.#copies.add(copy);
    return copy;
  }

  /** Undefined if the viewer does not perceive it. Everyone perceives themselves. */
  nameFor(viewer: Character, kind: string, subject: Subject): string | undefined {
    let { name } = subject;
    if (this.#rules.all.length === 0 || this.#copies.has(subject)) return name;
    const id = kind === "presence" || kind === "character" ? (subject as Character).id : undefined;
    if (id === viewer.id) return name;
    for (const rule of this.#rules.all) {
      const own = rule.value[kind as keyof Subjects] as Ask | undefined;
      const ask =
        own ?? (kind === "presence" ? (rule.value.character as Ask | undefined) : undefined);
      const about = own
        ? subject
        : (this.#roster.players.get(id ?? "") ?? this.#leaving.get(id ?? ""));
      if (!ask || !about || !applies(rule, viewer)) continue;
      try {
        const verdict = ask.call(rule.value, viewer, about, name);
        if (verdict === false) return undefined;
        if (typeof verdict === "string") name = verdict;
      } catch (error) {
        rule.owner.fault("rule of perception", error);
      }
    }
    return name;
  }
}

const isAbout = (rule: PerceptionRule, kind: keyof Subjects) =>
  kind in rule || (kind === "presence" && "character" in rule);

function applies({ owner, value: rule }: Owned<PerceptionRule>, viewer: Character): boolean {
  try {
    if (rule.appliesIn && (viewer.room === undefined || !rule.appliesIn(viewer.room))) return false;
    return rule.appliesTo?.(viewer) ?? true;
  } catch (error) {
    owner.fault("rule of perception", error);
    return false;
  }
}

function appliesIn({ owner, value: rule }: Owned<PerceptionRule>, room: string): boolean {
  try {
    return rule.appliesIn?.(room) ?? true;
  } catch (error) {
    owner.fault("rule of perception", error);
    return false;
  }
}

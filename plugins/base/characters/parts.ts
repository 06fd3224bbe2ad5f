import { isDeepStrictEqual } from "node:util";
import { addNewFields, handOver, inject, PluginContext, Registry, Reloaded } from "runo";
import { singleton, toJson, upgrade, type Context } from "runo";
import { Arrived, type AllParts, type Character, type Part, type PartOptions } from "./api.ts";
import { rosterOf, type CharacterRecord, type HeldPart } from "./roster.ts";
import { CharacterStore, partName } from "./store.ts";

/** One call of `Characters.part`. */
interface Declaration {
  number: number;
  owner: Context;
  /** As `plugin/name`. */
  key: string;
  formerKeys: readonly string[];
  create(character: Character): object;
  options: PartOptions<object>;
  /** The paths of its defaults. Characters share the list. */
  fields?: readonly string[] | undefined;
}

/** The parts that plugins have declared. */
@singleton()
export class Parts {
  readonly #declared = new Registry<Declaration>();
  readonly #roster;
  readonly #state;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(CharacterStore) private readonly store: CharacterStore,
  ) {
    this.#roster = rosterOf(ctx);
    this.#state = ctx.state("parts", () => ({ declarations: 0, reported: new Set<string>() }));
    ctx.on(Arrived, (player) => this.#reportUnclaimed(player as CharacterRecord));
    ctx.on(Reloaded, () => this.#roster.players.forEach((each) => this.#reportUnclaimed(each)));
  }

  declare<T extends object>(
    owner: Context,
    name: string,
    create: (character: Character) => T,
    options: PartOptions<T> = {},
  ): Part<T> {
    const keyOf = (each: string) => `${owner.name}/${each}`;
    // A string that has been a property's name is much quicker to look up than one just joined.
    const [key = ""] = Object.keys({ [keyOf(name)]: true });
    const formerKeys = [options.renamedFrom ?? []]
      .flat()
      .map((each) => (each.includes("/") ? each : keyOf(each)));
    const number = ++this.#state.declarations;
    const declaration: Declaration = { number, owner, key, formerKeys, create, options };
    this.#declared.add(owner, key, declaration);
    this.store.preparers.add(owner, key, (data) => options.beforeSave?.(data as T));
    // Tried on copies, so that a migration which fails refuses the reload and changes nobody.
    for (const character of this.#roster.everyone.values()) rehearse(character, declaration);
    owner.onLive(() => owner.effect(() => this.#revoke(declaration)));

    const heldBy = (character: Character): HeldPart => {
      const record = character as CharacterRecord;
      const held = record.parts[key];
      return held?.readyFor === number ? held : this.#prepare(record, declaration);
    };
    return {
      read: (character) => heldBy(character).data as T,
      edit: (character, { lazy = false } = {}) => {
        const held = heldBy(character);
        const check = () => toJson(held.data, partName(key, character));
        owner.checkpoint(held.data, character.kind === "player" ? check : undefined);
        held.editedBy = number;
        this.store.save(character, lazy);
        return held.data as T;
      },
    };
  }

  /** A copy of each part that a character has. */
  copiesOf(character: Character): Record<string, unknown> {
    const held = Object.entries((character as CharacterRecord).parts);
    return Object.fromEntries(
      held.map(([key, { data }]) => [key, JSON.parse(JSON.stringify(data))]),
    );
  }

  read(character: Character): ReturnType<AllParts["read"]> {
    const parts = Object.entries((character as CharacterRecord).parts);
    return Object.fromEntries(parts.map(([key, { version, data }]) => [key, { version, data }]));
  }

  write(...[character, parts]: Parameters<AllParts["write"]>): void {
    const record = character as CharacterRecord;
    this.ctx.checkpoint(record.parts);
    for (const [key, { version, data }] of Object.entries(parts))
      record.parts[key] = { version, data };
    this.store.save(character, false);
  }

  /** Throws if a part of this character is too new, or cannot be migrated. */
  check(character: CharacterRecord): void {
    for (const { value } of this.#declared.all) rehearse(character, value);
  }

  /** Makes, renames or migrates a part, and gives it the fields that its defaults have gained. */
  #prepare(character: CharacterRecord, declaration: Declaration): HeldPart {
    const { number, owner, key, formerKeys, options } = declaration;
    const { version = 1 } = options;
    const { parts } = character;
    const own = parts[key];
    if (owner.signal.aborted && own?.version === version) return own;
    // Old code that goes on after an `await` may read, but must not make or migrate.
    if (owner.signal.aborted) owner.checkpoint();

    const defaults = declaration.create(character);
    // Someone who has played since the rename keeps what they have earned since.
    const isUntouched = !own || (formerKeys.length > 0 && isDeepStrictEqual(own.data, defaults));
    const from = (isUntouched && this.#formerKeyOf(character, declaration)) || key;
    const before = parts[from];
    const held: HeldPart = { version, data: defaults, fields: before?.fields, readyFor: number };
    if (before?.version === version) held.data = before.data;
    else if (before)
      held.data = upgrade(partName(from, character), structuredClone(before), options);

    const isUndoable = owner.onRollback(() => {
      Reflect.deleteProperty(parts, key);
      if (own) parts[key] = own;
      if (before) parts[from] = before;
      this.store.save(character, true);
    });
    if (isUndoable && before) owner.checkpoint(before.data);
    addNewFields(held, defaults);
    if (isDeepStrictEqual(held.fields, declaration.fields)) held.fields = declaration.fields;
    declaration.fields = held.fields;
    if (from !== key) Reflect.deleteProperty(parts, from);
    return (parts[key] = held);
  }

  #formerKeyOf({ parts }: CharacterRecord, { formerKeys }: Declaration): string | undefined {
    return formerKeys.find((each) => parts[each] && !this.#declared.get(each));
  }

  /** Async code of a plugin that has stopped may still hold what `edit` gave it. Its writes now throw. */
  #revoke({ number, owner, key }: Declaration): void {
    const mayWrite = owner.checkpoint.bind(owner);
    for (const { parts } of this.#roster.everyone.values()) {
      const held = parts[key];
      if (held?.editedBy === number) held.data = handOver(held.data, mayWrite);
    }
  }

  #reportUnclaimed({ name, parts }: CharacterRecord): void {
    const { reported } = this.#state;
    for (const key of Object.keys(parts)) {
      if (this.#declared.get(key)) reported.delete(key);
      else if (!reported.has(key) && !this.#isFormerKey(key)) {
        reported.add(key);
        this.ctx.log.warn(
          { code: "PART_UNCLAIMED", part: key },
          `${name} has the stored part "${key}", which no running plugin declares. It is kept as it is. If the part or its plugin was renamed, declare the new one with { renamedFrom: "${key}" }.`,
        );
      }
    }
  }

  #isFormerKey(key: string): boolean {
    return this.#declared.all.some(({ value }) => value.formerKeys.includes(key));
  }
}

function rehearse(character: CharacterRecord, { key, formerKeys, options }: Declaration): void {
  const from = character.parts[key] ? key : formerKeys.find((each) => character.parts[each]);
  const held = from === undefined ? undefined : character.parts[from];
  if (held && held.version !== (options.version ?? 1))
    upgrade(partName(from ?? key, character), structuredClone(held), options);
}

import { defineEvent, inject, PluginContext, singleton, type Context } from "runo";
import { Arrived, Characters, type Character } from "runo/characters";
import { NpcRedefined, Npcs, NpcSpawned } from "runo/npcs";
import { EffectsChanged, Stats } from "runo/stats";
import { Spellbook, type Condition, type Spell } from "./spellbook.ts";

/** What a spell does for as long as the effect of its `name` lasts. `by` is its caster's id. */
export type Enchantment = Pick<Spell, "name" | "gives" | "senses" | "against" | "modifiers"> & {
  by: string;
};

/** A character's enchantments or conditions may have changed. */
export const Enchanted = defineEvent<Character>("spells/enchanted");

export const CONCEALMENTS: readonly Condition[] = ["invisible", "hidden"];

/** Which spells are on whom. Their time is kept by `stats`, so whatever ends an effect ends its spell. */
@singleton()
export class Enchantments {
  readonly #part;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Spellbook) private readonly book: Spellbook,
    @inject(Stats) private readonly stats: Stats,
    @inject(Npcs) private readonly npcs: Npcs | undefined,
    @inject(Characters) characters: Characters,
  ) {
    this.#part = characters.part<{ list: Enchantment[]; isRevealed?: true }>(
      "enchantments",
      () => ({ list: [] }),
    );
    ctx.on(EffectsChanged, (character) => {
      if (this.#part.read(character).list.length > 0) this.#set(character, this.on(character));
    });
    ctx.on(Arrived, (player) => this.on(player).length > 0 && ctx.emit(Enchanted, player));
    // Saving a zone redefines all of its NPCs, and few of them have changed.
    const innate = new WeakMap<Character, string>();
    const review = (npc: Character, before: string | undefined) => {
      innate.set(npc, this.#innate(npc).join());
      if (innate.get(npc) !== before) ctx.emit(Enchanted, npc);
    };
    ctx.on(NpcSpawned, ({ npc }) => review(npc, ""));
    ctx.on(NpcRedefined, ({ npc }) => review(npc, innate.get(npc)));
  }

  on(character: Character): readonly Enchantment[] {
    const { list } = this.#part.read(character);
    if (list.length === 0) return list;
    const effects = this.stats.effectsOn?.(character) ?? [];
    return list.filter(({ name }) => effects.includes(name));
  }

  has(character: Character, condition: Condition): boolean {
    if (this.on(character).some(({ gives }) => gives === condition)) return true;
    if (!this.#innate(character).includes(condition)) return false;
    return !(CONCEALMENTS.includes(condition) && this.#part.read(character).isRevealed);
  }

  /** Call it once the spell's effect has been applied. */
  add(target: Character, spell: Spell, caster: Character): void {
    const { name, gives, senses, against, modifiers } = spell;
    if (!spell.lasts || !(gives ?? senses ?? against)) return;
    const others = this.on(target).filter((each) => each.name !== name);
    this.#set(target, [...others, { name, gives, senses, against, modifiers, by: caster.id }]);
  }

  /** Ends the spells that give these conditions. An NPC that is concealed by nature stays in view. */
  end(character: Character, conditions: readonly Condition[]): void {
    const cures = this.on(character)
      .filter(({ gives }) => gives && conditions.includes(gives))
      .map(({ name }) => name);
    if (cures.length > 0) this.stats.apply(character, { cures }, { name: "" });
    if (!conditions.some((each) => CONCEALMENTS.includes(each) && this.has(character, each)))
      return;
    this.#part.edit(character).isRevealed = true;
    this.ctx.emit(Enchanted, character);
  }

  #innate(character: Character): readonly Condition[] {
    const type = character.kind === "npc" ? this.npcs?.typeOf(character) : undefined;
    return (type && this.book.npcs?.get(type.id)?.conditions) ?? [];
  }

  #set(character: Character, list: readonly Enchantment[]): void {
    this.#part.edit(character).list = [...list];
    this.stats.refresh(character);
    this.ctx.emit(Enchanted, character);
  }
}

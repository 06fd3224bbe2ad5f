import type { Context } from "runo";
import type { Character } from "runo/characters";
import { Actions, Commands, defineCommand } from "runo/commands";
import { MayUseUp, Use } from "runo/equipment";
import { Items } from "runo/items";
import { Happened } from "runo/rooms";
import { Views } from "runo/sessions";
import { Casting, type Cast } from "./casting.ts";
import { Spellbook } from "./spellbook.ts";
import { spellViews } from "./views.ts";

const VERBS = ["aim", "zap", "recite"];

/** Makes an item's `use` cast its spells, and lets players aim it. */
export function addMagicItems(ctx: Context): void {
  const book = ctx.create(Spellbook);
  const casting = ctx.create(Casting);
  const items = ctx.use(Items);
  const views = ctx.use(Views).of(spellViews);
  /** The action `Use` has no target, so one is kept here while it runs. */
  const aims = new Map<Character, Character>();

  function castsOf(caster: Character, type: string): Cast[] {
    const { spells = [], on = "one", level } = book.magicOf(type) ?? {};
    return spells.map((spell) => ({ caster, spell, on, level, named: aims.get(caster) }));
  }

  ctx.veto(MayUseUp, ({ actor, item }) => {
    const refusals = castsOf(actor, item.type).map((cast) => casting.refusal(cast));
    return refusals.includes(undefined) ? undefined : refusals[0];
  });
  ctx.on(Happened, ({ topic, actor, data }) => {
    if (topic !== "use" || !actor || typeof data?.item !== "string") return;
    for (const cast of castsOf(actor, data.item)) casting.cast(cast);
  });
  items.addAppearance(({ type }) => {
    const magic = book.magicOf(type);
    return magic && views.holds(magic.spells.map(({ name }) => name));
  });

  const aiming = VERBS.map((verb) =>
    defineCommand({
      pattern: `${verb} <item:carried> (at|on) <who:character>`,
      help: "Use a wand or a scroll on someone.",
      category: "items",
      run({ character }, { item, who }) {
        aims.set(character, who);
        try {
          ctx.use(Actions).perform(character, Use, { item: item.id });
        } finally {
          aims.delete(character);
        }
      },
    }),
  );
  ctx
    .use(Commands)
    .addDynamic((character) =>
      items.in({ character }).some(({ type }) => book.magicOf(type)?.on === "one") ? aiming : [],
    );
}

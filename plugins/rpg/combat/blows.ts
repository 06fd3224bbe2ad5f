import type { Context } from "runo";
import { Characters, type Character } from "runo/characters";
import { Actions } from "runo/commands";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Stats, type Harm } from "runo/stats";
import { Attack, Flee, Fought } from "./api.ts";
import type { Arsenal } from "./arsenal.ts";
import type { Deaths } from "./deaths.ts";
import { RoundDue, type Fights } from "./fights.ts";
import type { Reckoner } from "./formulas.ts";
import type { Settings } from "./settings.ts";
import { combatViews, woundsOf, type Wound } from "./views.ts";

/** Attacking, the blows of each round, and all loss of health that can end in death. */
export function addBlows(
  ctx: Context<Settings>,
  arsenal: Arsenal,
  reckoner: Reckoner,
  fights: Fights,
  deaths: Deaths,
): void {
  const actions = ctx.use(Actions);
  const characters = ctx.use(Characters);
  const rooms = ctx.use(Rooms);
  const stats = ctx.use(Stats);
  const views = ctx.use(Views).of(combatViews);
  const tempo = characters.part("tempo", () => ({ struckAt: 0 }));
  const sinceBlow = (fighter: Character) => ctx.now() - tempo.read(fighter).struckAt;

  /** `name` is that of the effect, if it is no blow. */
  function hurt(harm: Omit<Harm, "name"> & { name?: string }): void {
    const { target, by, name } = harm;
    const before = stats.vital(target);
    const type = arsenal.typeCalled(harm.damageType);
    const resistance = arsenal.resistance(target, type);
    const facts = { attacker: by, target, amount: harm.amount, type, resistance };
    const damage = Math.round(reckoner.reckon("soak", facts));
    if (by) deaths.credit(target, by);
    stats.change(target, before.id, -damage);

    const after = stats.vital(target);
    const worse = after.now > 0 && woundsOf(after) !== woundsOf(before);
    const attacker = by !== target && by?.room === target.room ? by : undefined;
    const wound: Wound = { attacker, target, type, damage, name, state: worse ? after : undefined };
    rooms.announce(
      {
        room: target.room ?? "",
        topic: "hit",
        actor: attacker,
        target,
        data: { damage, damageType: type.id },
      },
      {
        actor: { text: views.youHit(wound) },
        target: { text: views.hitsYou(wound) },
        others: { text: views.hits(wound) },
      },
    );
    if (after.now === 0 && damage > 0) deaths.kill(target, by === target ? undefined : by);
  }

  function strike(attacker: Character, target: Character): void {
    tempo.edit(attacker, { lazy: true }).struckAt = ctx.now();
    const { dice, type } = arsenal.weaponOf(attacker);
    if (ctx.random.chance(reckoner.reckon("hitChance", { attacker, target }))) {
      const amount = reckoner.reckon("damage", { attacker, target, dice });
      return hurt({ target, by: attacker, amount, damageType: type.id, lingers: false });
    }
    rooms.announce(
      { room: target.room ?? "", topic: "miss", actor: attacker, target },
      {
        actor: { text: views.youMiss(target) },
        target: { text: views.missesYou(attacker) },
        others: { text: views.misses(attacker, target) },
      },
    );
  }

  actions.add(Attack, {
    run(attacker, { target: id }) {
      const target = characters.get(id);
      if (!target) return views.gone();
      const foe = fights.foeOf(attacker);
      const refusal = foe === target ? views.already(target) : fights.refusal(attacker, target);
      if (refusal !== undefined) return refusal;
      fights.engage(attacker, target, true);
      // Stepping out and in again, or from foe to foe, must not bring more blows than standing still.
      const isReady = !foe && sinceBlow(attacker) >= ctx.config.round;
      if (isReady && fights.foeOf(attacker) === target) strike(attacker, target);
      return undefined;
    },
  });

  ctx.on(RoundDue, (room) => {
    for (const fighter of fights.in(room)) {
      const foe = fights.foeOf(fighter);
      if (!foe || sinceBlow(fighter) < ctx.config.round / 2) continue;
      const { now, most } = stats.vital(fighter);
      const isScared = now < most * (arsenal.natureOf(fighter)?.flees ?? 0);
      if (isScared && actions.perform(fighter, Flee, {})) continue;
      strike(fighter, foe);
      if (fights.foeOf(fighter) === foe) ctx.emit(Fought, { fighter, foe });
    }
  });

  stats.handleHarm((harm) => {
    const { target, by, lingers } = harm;
    if (!fights.canFight(target)) return;
    if (by && by !== target && !lingers && fights.refusal(by, target) === undefined)
      fights.engage(by, target);
    hurt(harm);
  });
}

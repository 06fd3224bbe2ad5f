import { inject, PluginContext, singleton, type Context, type Text } from "runo";
import { Characters, Perception, type Character, type Part } from "runo/characters";
import { Combat } from "runo/combat";
import { Actions } from "runo/commands";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Stats } from "runo/stats";
import { UseSkill } from "./api.ts";
import { SkillCatalogue } from "./catalogue.ts";
import { isHostile, type Skill } from "./rules.ts";
import { skillViews } from "./views.ts";

type Aim = { targets: Character[]; refusal?: undefined } | { refusal: Text };

/** Using a skill: whom it may touch, what it costs, and when it is ready again. */
@singleton()
export class Casting {
  readonly #views;
  readonly #readyAt: Part<Record<string, number>>;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(SkillCatalogue) catalogue: SkillCatalogue,
    @inject(Characters) characters: Characters,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Perception) private readonly perception: Perception,
    @inject(Stats) private readonly stats: Stats,
    @inject(Combat) private readonly combat: Combat | undefined,
    @inject(Views) views: Views,
    @inject(Actions) actions: Actions,
  ) {
    this.#views = views.of(skillViews);
    this.#readyAt = characters.part<Record<string, number>>("cooldowns", () => ({}));

    actions.add(UseSkill, {
      run: (actor, { skill: id, target }) => {
        // A brain may use any skill, listed or not.
        const skills = actor.kind === "npc" ? catalogue.usable : catalogue.known(actor);
        const skill = skills.find((each) => each.id === id);
        if (!skill) return this.#views.unknown(id);
        const named = target === undefined ? undefined : characters.get(target);
        if (target !== undefined && named?.room !== actor.room) return this.#views.gone();
        const aim = this.#aim(actor, skill, named);
        if (aim.refusal !== undefined) return aim.refusal;
        return this.hindrance(actor, skill) ?? this.#cast(actor, skill, aim.targets);
      },
    });
  }

  /** Milliseconds until a skill is ready. */
  wait(character: Character, { id }: Skill): number {
    return Math.max((this.#readyAt.read(character)[id] ?? 0) - this.ctx.now(), 0);
  }

  /** Why a skill cannot be used now, on anyone. A cost never takes the last point of health. */
  hindrance(actor: Character, skill: Skill): Text | undefined {
    const wait = this.wait(actor, skill);
    if (wait > 0) return this.#views.notReady(skill, wait);
    for (const [id, cost] of Object.entries(skill.cost)) {
      const vital = this.stats.vital(actor, id);
      const needed = cost + Number(id === this.stats.vital(actor).id);
      if (vital.now < needed) return this.#views.tooCostly(skill, needed, vital);
    }
    return undefined;
  }

  #aim(actor: Character, skill: Skill, named: Character | undefined): Aim {
    const views = this.#views;
    const enemies = this.combat?.enemiesOf(actor) ?? [];
    if (isHostile(skill)) {
      const target = named ?? this.combat?.foeOf(actor) ?? this.#commonFoe(actor);
      if (!target) return { refusal: views.onWhom(skill) };
      const refusal = this.combat?.refusal(actor, target);
      if (refusal !== undefined) return { refusal };
      return { targets: [...new Set([target, ...(skill.target === "enemies" ? enemies : [])])] };
    }
    if (skill.target === "self" && named && named !== actor)
      return { refusal: views.onlyYourself(skill) };
    if (named && enemies.includes(named)) return { refusal: views.notOnEnemy(named) };
    // Arming a monster would be a way to attack other players.
    if (named && named.kind !== actor.kind) return { refusal: views.notAnAlly(named) };
    if (skill.target !== "allies") return { targets: [named ?? actor] };
    const present = [...this.rooms.occupants(actor.room ?? "")];
    return {
      targets: present.filter((each) => each.kind === actor.kind && !enemies.includes(each)),
    };
  }

  /** The NPC that other players here are fighting, if there is just one, so that a skill can open a friend's fight. */
  #commonFoe(actor: Character): Character | undefined {
    const [only, another] = [...this.rooms.npcsIn(actor.room ?? "")].filter(
      (npc) =>
        this.combat?.foeOf(npc)?.kind === "player" && this.perception.seen(actor, "character", npc),
    );
    return actor.kind === "player" && !another ? only : undefined;
  }

  #cast(actor: Character, skill: Skill, targets: readonly Character[]): undefined {
    const { id, cost, cooldown, effect, damageType } = skill;
    const { room = "" } = actor;
    this.#readyAt.edit(actor)[id] = this.ctx.now() + cooldown;
    for (const [vital, amount] of Object.entries(cost)) this.stats.change(actor, vital, -amount);

    const [first] = targets;
    const isSingle = skill.target === "enemy" || skill.target === "ally";
    const target = isSingle && first !== actor ? first : undefined;
    for (const each of isHostile(skill) ? targets : []) this.combat?.engage(actor, each);
    this.rooms.announce(
      { room, topic: "skill", actor, target, data: { skill: id } },
      {
        actor: { text: this.#views.youUse(skill, target) },
        target: { text: this.#views.usesOnYou(actor, skill) },
        others: { text: this.#views.uses(actor, skill, target) },
      },
    );
    for (const each of targets) {
      if (this.rooms.occupants(room).has(each))
        this.stats.apply(each, effect, { name: id, by: actor, damageType });
    }
    return undefined;
  }
}

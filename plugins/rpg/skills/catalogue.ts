import { inject, PluginContext, singleton, z, type Context } from "runo";
import { Characters, type Character, type Part } from "runo/characters";
import { Npcs } from "runo/npcs";
import { Views } from "runo/sessions";
import { StandingChanged, Stats, unlessKnown, type Standing } from "runo/stats";
import { World, type Entry } from "runo/world";
import type { SkillFile } from "./api.ts";
import { readSkills, type Settings, type Skill } from "./rules.ts";
import { skillViews } from "./views.ts";

const npcFields = {
  skills: z.array(z.string()).optional().describe("What it uses in a fight."),
  teaches: z.array(z.string()).optional().describe("What players can learn from it."),
};

const fits = (way: Skill["gained"][number], standing: Standing) =>
  (way.class ?? standing.class) === standing.class && (way.race ?? standing.race) === standing.race;

/** The level at which one of this race and class gains a skill; Infinity for never. */
export const levelFor = ({ gained }: Skill, standing: Standing): number =>
  Math.min(...gained.filter((way) => fits(way, standing)).map(({ level }) => level));

/** Who knows which skills, and who teaches them. */
@singleton()
export class SkillCatalogue {
  readonly #rules;
  readonly #learnt: Part<{ skills: string[] }>;
  readonly #written: (npc: Character) => z.output<z.ZodObject<typeof npcFields>> | undefined;
  readonly #allWritten: () => Entry<z.output<z.ZodObject<typeof npcFields>>>[];

  constructor(
    @inject(PluginContext) ctx: Context<Settings>,
    @inject(Characters) characters: Characters,
    @inject(Npcs) npcs: Npcs | undefined,
    @inject(Views) allViews: Views,
    @inject(Stats) private readonly stats: Stats,
    @inject(World) world: World,
  ) {
    const views = allViews.of(skillViews);
    this.#rules = readSkills(ctx);
    this.#learnt = characters.part<{ skills: string[] }>("learnt", () => ({ skills: [] }));
    const table =
      npcs &&
      world.table("npcs", npcFields, (npc, inspector) => {
        const mistakes = (["skills", "teaches"] as const).flatMap((key) =>
          (npc[key] ?? []).flatMap((id, at) => unlessKnown([key, at], "skill", id, this.all)),
        );
        for (const { path, cause } of mistakes) inspector.problem(path, cause);
      });
    this.#written = (npc) => table?.get(npcs?.typeOf(npc)?.id ?? "");
    this.#allWritten = () => [...world.zones()].flatMap(({ id }) => table?.inZone(id) ?? []);

    ctx.on(StandingChanged, ({ character, before }) => {
      const old = this.known(character, before);
      for (const skill of this.known(character))
        if (!old.includes(skill)) characters.print(character, views.learnt(skill));
    });
  }

  get file(): SkillFile {
    return {
      ...this.#rules.file,
      usersOf: (skill) =>
        this.#allWritten()
          .filter(({ skills = [], teaches = [] }) => [...skills, ...teaches].includes(skill))
          .map(({ id }) => id),
    };
  }

  /** With those that cannot be used, such as attacks in a game without combat. */
  get all(): readonly Skill[] {
    return this.#rules.all();
  }

  get usable(): readonly Skill[] {
    return this.#rules.usable();
  }

  known(character: Character, standing = this.stats.standing(character)): Skill[] {
    const { skills: learnt } = this.#learnt.read(character);
    return this.usable.filter(
      (skill) =>
        learnt.includes(skill.id) ||
        (character.kind === "npc"
          ? this.#written(character)?.skills?.includes(skill.id)
          : levelFor(skill, standing) <= standing.level),
    );
  }

  taughtBy(npc: Character): Skill[] {
    const teaches = npc.kind === "npc" ? this.#written(npc)?.teaches : undefined;
    return teaches ? this.usable.filter(({ id }) => teaches.includes(id)) : [];
  }

  taughtAnywhere(): Skill[] {
    const taught = new Set(this.#allWritten().flatMap(({ teaches = [] }) => teaches));
    return this.usable.filter(({ id }) => taught.has(id));
  }

  teach(character: Character, id: string): boolean {
    if (!this.all.some((skill) => skill.id === id)) return false;
    const learnt = this.#learnt.edit(character);
    learnt.skills = [...new Set([...learnt.skills, id])];
    return true;
  }
}

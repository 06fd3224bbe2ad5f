import { lines, type Context } from "runo";
import { Perception, type Character } from "runo/characters";
import { Actions, Commands, defineCommand, Names } from "runo/commands";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Stats } from "runo/stats";
import { UseSkill } from "./api.ts";
import { Casting } from "./casting.ts";
import { levelFor, SkillCatalogue } from "./catalogue.ts";
import type { Skill } from "./rules.ts";
import { skillViews } from "./views.ts";

const category = "skills";

export function addCommands(ctx: Context): void {
  const catalogue = ctx.create(SkillCatalogue);
  const casting = ctx.create(Casting);
  const perception = ctx.use(Perception);
  const names = ctx.use(Names);
  const commands = ctx.use(Commands);
  const rooms = ctx.use(Rooms);
  const stats = ctx.use(Stats);
  const views = ctx.use(Views).of(skillViews);
  const called = (skills: readonly Skill[], words: string): Skill | undefined =>
    skills.find(({ id }) => id === words.toLowerCase()) ??
    names.match(
      skills.map((skill) => ({ skill, name: skill.id })),
      words,
    ).found[0]?.skill;
  const use = (character: Character, skill: string, who: Character | undefined) =>
    ctx.use(Actions).perform(character, UseSkill, { skill, target: who?.id });

  commands.add({
    pattern: "skills",
    aliases: ["spells"],
    help: "List your skills, and those that you will gain.",
    category,
    run(conn) {
      const { character } = conn;
      const standing = stats.standing(character);
      const known = catalogue.known(character);
      const coming = catalogue.usable
        .map((skill) => ({ skill, level: levelFor(skill, standing) }))
        .filter(({ skill, level }) => level < Infinity && !known.includes(skill))
        .sort((a, b) => a.level - b.level);
      const entries = known.map((skill) => ({ skill, wait: casting.wait(character, skill) }));
      conn.print(views.list(entries, coming));
    },
  });

  commands.add({
    pattern: "cast <skill:word> (on|at) [who:character]",
    help: "Use a skill. Its own name works as a command too.",
    category,
    run: ({ character }, { skill, who }) =>
      use(character, called(catalogue.known(character), skill)?.id ?? skill, who),
  });
  commands.addDynamic((character) =>
    catalogue.known(character).map(({ id, about }) =>
      defineCommand({
        pattern: `${id} [who:character]`,
        help: about,
        category,
        run: (conn, { who }) => use(conn.character, id, who),
      }),
    ),
  );

  commands.add({
    pattern: "learn [skill:text]",
    aliases: ["train", "practice"],
    help: "See what a trainer here teaches, or spend experience to learn it.",
    category,
    run(conn, { skill: words }) {
      const { character } = conn;
      const trainers = perception
        .filter(character, "character", rooms.occupants(character.room ?? ""))
        .map((npc) => ({ npc, skills: catalogue.taughtBy(npc) }))
        .filter(({ skills }) => skills.length > 0);
      if (trainers.length === 0) return conn.print(views.noTrainer());
      const known = catalogue.known(character);
      const { unspent } = stats.standing(character);
      const taught = trainers.flatMap(({ skills }) => skills);
      const skill = words === undefined ? undefined : called(taught, words);
      const trainer = skill && trainers.find(({ skills }) => skills.includes(skill));
      if (!trainer) {
        const lessons = trainers.map(({ npc, skills }) => views.lessons(npc, skills, known));
        return conn.print(
          lines(words && views.notTaught(words), ...lessons, views.toLearn(unspent)),
        );
      }
      if (known.includes(skill)) return conn.print(views.alreadyKnown(skill));
      if (!stats.spend(character, skill.price)) return conn.print(views.tooDear(skill, unspent));
      catalogue.teach(character, skill.id);
      conn.print(lines(views.teaches(trainer.npc, skill), views.learnt(skill)));
    },
  });
  rooms.addAppearance((npc) =>
    catalogue.taughtBy(npc).length > 0 ? views.isTrainer(npc) : undefined,
  );
}

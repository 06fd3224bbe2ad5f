import { defineViews, describeDuration, lines, markup, span, table, type Text } from "runo";
import { nameOf, type Character } from "runo/characters";
import { theName } from "runo/combat";
import type { Gauge } from "runo/stats";
import type { Skill } from "./rules.ts";

const link = ({ id }: Skill, verb = "cast") => span("command", id, { command: `${verb} ${id}` });
const SKILLS = span("command", "skills", { command: "skills" });
const costOf = ({ cost }: Skill) =>
  Object.entries(cost)
    .map(([vital, amount]) => `${amount} ${vital}`)
    .join(", ") || "free";

/** What follows the subject: with `person` 0 after "You", and with 1 after a name. */
function deed({ id, does, alone, target: sort }: Skill, person: 0 | 1, target?: Text): Text {
  const standard = `${person === 0 ? "use" : "uses"} ${id}`;
  if (target) return [does?.[person] ?? `${standard} on`, " ", target];
  return (sort === "ally" ? alone : does)?.[person] ?? standard;
}

export const skillViews = defineViews("skills", {
  youUse: (skill: Skill, target: Character | undefined) =>
    markup`You ${deed(skill, 0, target && theName(target))}.`,
  usesOnYou: (who: Character, skill: Skill) =>
    markup`${theName(who, true)} ${deed(skill, 1, "you")}.`,
  uses: (who: Character, skill: Skill, target: Character | undefined) =>
    markup`${theName(who, true)} ${deed(skill, 1, target && theName(target))}.`,

  unknown: (words: string) => markup`You know no skill "${words}". Type "${SKILLS}" for a list.`,
  gone: (): Text => "They are no longer here.",
  notReady: ({ id }: Skill, wait: number): Text =>
    `You can use ${id} again in ${describeDuration(wait)}.`,
  tooCostly: ({ id }: Skill, needed: number, { name, now }: Gauge): Text =>
    `You need ${needed} ${name} for ${id}, and have ${now}. It comes back when you are not fighting.`,
  onWhom: ({ id }: Skill) => markup`On whom? Type "<command>${id}</command>" and a name.`,
  onlyYourself: (skill: Skill) => markup`That works only on yourself. Type "${link(skill)}" alone.`,
  notOnEnemy: (who: Character) => markup`That would help ${theName(who)}, who is fighting you.`,
  notAnAlly: (who: Character) =>
    markup`That is for yourself or another player, not for ${nameOf(who)}.`,

  list: (
    known: readonly { skill: Skill; wait: number }[],
    coming: readonly { skill: Skill; level: number }[],
  ) =>
    lines(
      known.length > 0
        ? table(
            known.map(({ skill, wait }) => [
              link(skill),
              skill.target,
              costOf(skill),
              wait > 0 ? `in ${describeDuration(wait)}` : "now",
              skill.about,
            ]),
            ["Skill", "On", "Cost", "Ready", "Does"],
          )
        : markup`You have no skills yet. Levels bring some, and you can <command command="learn">learn</command> from a trainer.`,
      coming.length > 0 &&
        `To come: ${coming.map(({ skill, level }) => `${skill.id} at level ${level}`).join(", ")}.`,
    ),
  score: (known: readonly Skill[]) =>
    markup`<command command="skills">Skills</command>: ${known.length}; trainers take experience to teach more`,
  learnt: (skill: Skill) => markup`<success>New skill:</success> ${link(skill)}. ${skill.about}`,

  isTrainer: (npc: Character) =>
    markup`You could <command command="learn">learn</command> something from ${nameOf(npc)}.`,
  noTrainer: () => markup`Nobody here teaches. Find a trainer, or see the ${SKILLS} that you have.`,
  lessons: (npc: Character, skills: readonly Skill[], known: readonly Skill[]) =>
    lines(
      markup`${nameOf(npc, true)} teaches:`,
      table(
        skills.map((skill) =>
          known.includes(skill)
            ? [skill.id, "known", skill.about]
            : [link(skill, "learn"), `${skill.price} experience`, skill.about],
        ),
      ),
    ),
  toLearn: (xp: number) =>
    markup`You have ${xp} experience to spend. Type "<command>learn</command>" and a skill.`,
  notTaught: (words: string): Text => `Nobody here teaches "${words}".`,
  alreadyKnown: (skill: Skill) => markup`You already know ${link(skill)}.`,
  wantedForLesson: ({ id, price }: Skill, left: number): Text =>
    `That would leave you ${left} experience to spend, and a trainer wants ${price} to teach you ${id}.`,
  tooDear: ({ id, price }: Skill, xp: number): Text =>
    `Learning ${id} takes ${price} experience, and you have ${xp}. Earn ${price - xp} more.`,
  teaches: (npc: Character, { id, price }: Skill) =>
    markup`${nameOf(npc, true)} teaches you ${id}${price > 0 ? `, for ${price} experience` : ""}.`,
});

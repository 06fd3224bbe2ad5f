import { defineService } from "runo";
import type { Character } from "runo/characters";
import { defineAction } from "runo/commands";

export { SkillFile } from "./skill-file.ts";
export { skillViews } from "./views.ts";

declare module "runo/brains" {
  interface Nodes {
    "skills/use": string;
  }
}

export interface Skills {
  /** The ids of the skills that a character can use. */
  known(character: Character): string[];
  /** Gives a character a skill for nothing, without a word. False if the rules have no such skill. */
  teach(character: Character, skill: string): boolean;
}

export const Skills = defineService<Skills>("skills/Skills");

/** Uses a skill, on the character with the id `target` or else on whoever it would most likely mean. */
export const UseSkill = defineAction<{ skill: string; target?: string | undefined }>("skills/use");

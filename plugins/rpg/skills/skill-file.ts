import { defineService, type z } from "runo";

/** The game's own file of skills, for tools that edit it. */
export interface SkillFile {
  /** The last of the setting `files`, or else `rules`. The shipped file is never edited, since an upgrade replaces it. */
  readonly path: string | undefined;
  /** The schema of `{ skills: { … } }`. */
  readonly schema: z.ZodType;
  /** The files whose skills this one adds to, the earliest first. */
  readonly bases: readonly string[];
  /** The ids of the NPCs that use or teach a skill. */
  usersOf(skill: string): string[];
  /** Reads the file again, now. Throws, changing nothing, if it is not valid. */
  reread(): void;
}

export const SkillFile = defineService<SkillFile>("skills/SkillFile");

import { defineService, type z } from "runo";

/** The file of skills, for tools that edit it. */
export interface SkillFile {
  readonly path: string;
  /** False for the file that ships with Runo, which an upgrade replaces. */
  readonly isOwn: boolean;
  readonly schema: z.ZodType;
  /** Reads the file again, now. Throws, changing nothing, if it is not valid. */
  reread(): void;
}

export const SkillFile = defineService<SkillFile>("skills/SkillFile");

import { defineService, type z } from "runo";
import { defineAction } from "runo/commands";

export { socialViews } from "./views.ts";

/**
 * Performs a social, such as `bow`. `target` is the id of someone in the room, the actor included.
 * It happens with the topic `social`; `data` has its `name`, and the onlookers' line as `text`.
 */
export const Social = defineAction<{ name: string; target?: string | undefined }>("socials/social");

/** The game's own file of socials, for tools that edit it. */
export interface SocialFile {
  /** The last of the setting `files`. */
  readonly path: string | undefined;
  /** The schema of `{ socials: { … } }`. */
  readonly schema: z.ZodType;
  /** The files whose socials this one adds to, the earliest first. */
  readonly bases: readonly string[];
  /** Reads the file again, now. Throws, changing nothing, if it is not valid. */
  reread(): void;
}

export const SocialFile = defineService<SocialFile>("socials/SocialFile");

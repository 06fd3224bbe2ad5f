import { defineAction } from "runo/commands";

export { socialViews } from "./views.ts";

/**
 * Performs a social, such as `bow`. `target` is the id of someone in the room, the actor included.
 * It happens with the topic `social`; `data` has its `name`, and the onlookers' line as `text`.
 */
export const Social = defineAction<{ name: string; target?: string | undefined }>("socials/social");

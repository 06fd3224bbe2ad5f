export { zoneRightsViews } from "./views.ts";

/** A character with this role may enter draft zones, as builders may. The editor's test characters have it. */
export const PLAYTESTER = "playtester";

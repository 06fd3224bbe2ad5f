export { zoneCommandViews } from "./views.ts";

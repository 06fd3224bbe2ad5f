export { scoutingViews } from "./views.ts";

export { wimpyViews } from "./views.ts";

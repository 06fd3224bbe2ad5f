export { parseCell } from "./cell-name.ts";
export { overworldViews } from "./views.ts";

export type { Excerpt } from "./excerpt.ts";
export { faultViews } from "./views.ts";

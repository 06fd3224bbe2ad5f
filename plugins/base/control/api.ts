export { controlViews } from "./views.ts";

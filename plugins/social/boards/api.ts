export { boardViews } from "./views.ts";

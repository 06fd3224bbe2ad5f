export { comparingViews } from "./views.ts";

export { restingViews } from "./views.ts";

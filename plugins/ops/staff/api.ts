export { staffViews } from "./views.ts";

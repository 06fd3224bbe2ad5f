export { keyViews } from "./views.ts";

export { coinViews } from "./views.ts";

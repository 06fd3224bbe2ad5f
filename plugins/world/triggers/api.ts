export { triggerViews } from "./views.ts";

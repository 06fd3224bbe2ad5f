export { builderViews } from "./views.ts";

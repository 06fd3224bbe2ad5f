export { settingViews } from "./views.ts";

export { accountPageViews } from "./views.ts";

export { notificationViews } from "./views.ts";

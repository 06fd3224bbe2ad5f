import { defineViews, type Text } from "runo";

export const zoneRightsViews = defineViews("zone-rights", {
  notYours: (zone: string, builders: readonly string[]): Text =>
    `only an admin or one of its builders (${builders.join(", ")}) may change the zone "${zone}".`,
  notOpen: (): Text => "That way is not open yet.",
  closed: (): Text => "This place has been closed for building.",
});

import { useEffect, useState } from "preact/hooks";
import type { Path } from "../wire.ts";

export const linkTo = (...parts: readonly string[]): string =>
  `#/${parts.filter(Boolean).map(encodeURIComponent).join("/")}`;
export const go = (...parts: readonly string[]): void => void (location.hash = linkTo(...parts));

/** The screen that shows a place in a zone. */
export function linkToPlace(zone: string, [key = "", id = "", ...rest]: Path): string {
  if (key === "overworld") return linkTo("zone", zone, key, rest[0] ?? "");
  return id && key !== "builders"
    ? linkTo("zone", zone, key === "rooms" ? "map" : key, id)
    : linkTo("zone", zone, "settings");
}

function current(): string[] {
  try {
    return location.hash.split("/").slice(1).map(decodeURIComponent);
  } catch {
    return [];
  }
}

export function useRoute(): string[] {
  const [route, setRoute] = useState(current);
  useEffect(() => {
    const follow = () => setRoute(current());
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  return route;
}

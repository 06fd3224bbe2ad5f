import { directionOf, keyOf, stepFrom, type Cell, type Direction } from "./directions.ts";
import type { MapActions, Scene } from "./scene.ts";
import type { Viewport } from "./viewport.ts";

/** The keys, as the page explains them. */
export const KEYS = [
  ["Arrows", "choose a room"],
  ["Shift + arrow", "dig or link that way"],
  ["Alt + arrow", "move the room"],
  ["Page Up, Down", "go up or down; also with Shift or Alt"],
  ["Tab", "go to the room's handles and exits"],
  ["Enter, Escape", "go to the room's form, and back"],
  ["+ and −", "zoom"],
];

const ARROWS: Record<string, string> = {
  ArrowUp: "north",
  ArrowDown: "south",
  ArrowLeft: "west",
  ArrowRight: "east",
  PageUp: "up",
  PageDown: "down",
};

/** The nearest room in a direction, with those straight ahead first. */
function nextRoom({ chart, floor, here }: Scene, [dx, dy]: Cell): string | undefined {
  const rooms = [...chart.cells].filter(([, cell]) => cell[2] === floor);
  if (!here) return rooms[0]?.[0];
  const ahead = ([x, y]: Cell) => (x - here[0]) * dx + (y - here[1]) * dy;
  const cost = (cell: Cell) =>
    ahead(cell) + 2 * Math.abs((cell[0] - here[0]) * dy + (cell[1] - here[1]) * dx);
  return rooms
    .filter(([, cell]) => ahead(cell) > 0)
    .sort(([, a], [, b]) => cost(a) - cost(b))[0]?.[0];
}

function onArrow(
  event: KeyboardEvent,
  { name, step }: Direction,
  scene: Scene,
  actions: MapActions,
) {
  const beside = scene.canEdit && scene.here && stepFrom(scene.here, step);
  if (beside && event.shiftKey) actions.reach(name, beside);
  else if (beside && event.altKey) {
    if (!scene.chart.rooms.has(keyOf(beside))) actions.move(scene.selected, beside);
  } else if (step[2] !== 0) actions.climb(step[2]);
  else actions.select(nextRoom(scene, step) ?? scene.selected);
}

export function onMapKey(
  event: KeyboardEvent,
  scene: Scene,
  viewport: Viewport,
  actions: MapActions,
): void {
  const direction = directionOf(ARROWS[event.key] ?? "");
  const factor = { "+": 1.25, "=": 1.25, "-": 0.8 }[event.key];
  if (event.ctrlKey || event.metaKey) return;
  if (factor) viewport.zoomBy(factor);
  else if (direction) onArrow(event, direction, scene, actions);
  else if (event.key === "Enter") document.querySelector<HTMLElement>(".inspector input")?.focus();
  else return;
  event.preventDefault();
}

/** Escape goes from a room's form back to the map, unless it closes something in the form. */
export function onFormKey({ key, target, defaultPrevented }: KeyboardEvent): void {
  const isTaken = defaultPrevented || (target instanceof Element && target.closest("dialog"));
  if (key === "Escape" && !isTaken) document.querySelector<HTMLElement>(".canvas .rooms")?.focus();
}

/* What the map draws over its rooms. */
import { Icon } from "../icons.tsx";
import { returnOf } from "./chart.ts";
import { DIRECTIONS, keyOf, stepFrom } from "./directions.ts";
import { cellAt, centreOf, edgeOf, placeAt } from "./geometry.ts";
import { lineOf } from "./plan.ts";
import type { Drag } from "./pointer.ts";
import type { MapActions, Scene } from "./scene.ts";

interface Props {
  scene: Scene;
  actions: MapActions;
}

/** Where a room or a new exit would land. */
export function DragPreview({ scene: { chart, floor, here }, drag }: { scene: Scene; drag: Drag }) {
  const { at, room, handle } = drag;
  if (!at || (room ?? handle) === undefined) return null;
  const cell = cellAt(at, floor);
  const from = here && handle && edgeOf(centreOf(here), at, 0);
  return (
    <>
      <div
        class={`ghost ${chart.rooms.has(keyOf(cell)) ? "taken" : ""}`}
        style={placeAt(centreOf(cell))}
      />
      {from && (
        <svg class="lines" aria-hidden="true">
          <path class="reach" d={`M${from.x} ${from.y}L${at.x} ${at.y}`} />
        </svg>
      )}
    </>
  );
}

/** A button for each direction in which the selected room has no exit. */
export function Handles({ scene: { chart, selected, here }, actions }: Props) {
  if (!here) return null;
  const { x, y } = centreOf(here);
  const taken = chart.exits.get(selected)?.map(({ name }) => name) ?? [];
  const free = DIRECTIONS.filter(({ name, step }) => step[2] === 0 && !taken.includes(name));
  return (
    <>
      {free.map(({ name, step }) => (
        <button
          key={name}
          class="handle"
          data-handle={name}
          aria-label={`Add an exit ${name}`}
          title={`Drag or click to go ${name}`}
          style={placeAt({ x: x + step[0] * 78, y: y - step[1] * 44 })}
          // A press of the pointer may become a drag, so only the keyboard's click counts here.
          onClick={({ detail }) => detail === 0 && actions.reach(name, stepFrom(here, step))}
        >
          <Icon name="add" />
        </button>
      ))}
    </>
  );
}

/** A button on each exit of the selected room. */
export function ExitButtons({
  zone,
  scene: { chart, selected, here },
  actions,
}: Props & { zone: string }) {
  const exits = (here && chart.exits.get(selected)) ?? [];
  return (
    <>
      {exits.map((exit) => {
        const line = lineOf(chart, zone, exit);
        if (!line) return null;
        const back = line.isStub ? undefined : returnOf(exit, zone, chart.exits.get(exit.to));
        const side = !exit.door && back?.door ? back : exit;
        const door = side.door && (side.door === "locked" ? "locked" : "door");
        return (
          <button
            key={exit.word}
            class={`way ${side.door ?? ""}`}
            style={placeAt(line.middle)}
            aria-label={`Door and link ${exit.name}`}
            title="Set a door, or unlink"
            onClick={() => actions.editExit(side)}
          >
            <Icon name={door ?? (line.isStub ? "open" : "more")} />
          </button>
        );
      })}
    </>
  );
}

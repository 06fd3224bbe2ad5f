import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { Icon, IconButton } from "../icons.tsx";
import type { Zone } from "../store.ts";
import { returnOf, type Chart, type Exit } from "./chart.ts";
import { directionOf, DIRECTIONS, keyOf, stepFrom, type Cell } from "./directions.ts";
import { drawFloor, lineOf } from "./floor.tsx";
import {
  cellAt,
  centreOf,
  edgeOf,
  fitting,
  PITCH,
  placeAt,
  type Point,
  type View,
} from "./geometry.ts";

interface Props {
  zone: Zone;
  chart: Chart;
  floor: number;
  selected: string;
  onSelect: (room: string) => void;
  onFloor: (step: number) => void;
  /** An exit is wanted from the selected room to a cell, which may have a room or be empty. */
  onReach: (exit: string, cell: Cell) => void;
  onMove: (room: string, cell: Cell) => void;
  onExit: (exit: Exit) => void;
  onEmpty: (cell: Cell) => void;
}

/** A press that may become a drag: of a room, from a handle, or else of the map itself. */
interface Drag {
  start: Point;
  view: View;
  room: string | undefined;
  handle: string | undefined;
  /** On the plane. Undefined until the pointer has really moved. */
  at?: Point;
}

const ARROWS: Record<string, string> = {
  ArrowUp: "north",
  ArrowDown: "south",
  ArrowLeft: "west",
  ArrowRight: "east",
  PageUp: "up",
  PageDown: "down",
};
const LEAST_ZOOM = 0.08;

export function MapCanvas({
  zone,
  chart,
  floor,
  selected,
  onSelect,
  onFloor,
  onReach,
  onMove,
  onExit,
  onEmpty,
}: Props) {
  const frame = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<View>({ x: 0, y: 0, zoom: 1 });
  const [drag, setDrag] = useState<Drag>();
  const drawn = useMemo(() => drawFloor(zone, chart, floor), [chart, floor, zone.warnings]);
  const cell = chart.cells.get(selected);
  const here = cell?.[2] === floor ? cell : undefined;
  const canEdit = zone.refusal === undefined;

  const box = () => frame.current?.getBoundingClientRect() ?? new DOMRect();
  const inFrame = ({ clientX, clientY }: MouseEvent) => ({
    x: clientX - box().x,
    y: clientY - box().y,
  });
  const onPlane = (event: MouseEvent) => ({
    x: (inFrame(event).x - view.x) / view.zoom,
    y: (inFrame(event).y - view.y) / view.zoom,
  });
  const onFloorCells = () => [...chart.cells.values()].filter((each) => each[2] === floor);
  const fit = (least: number) =>
    setView(fitting(onFloorCells(), box().width, box().height, least, here ?? onFloorCells()[0]));
  const zoomBy = (factor: number, { x, y } = { x: box().width / 2, y: box().height / 2 }) =>
    setView((old) => {
      const zoom = Math.min(Math.max(old.zoom * factor, LEAST_ZOOM), 1.6);
      return {
        x: x - ((x - old.x) * zoom) / old.zoom,
        y: y - ((y - old.y) * zoom) / old.zoom,
        zoom,
      };
    });

  useLayoutEffect(() => fit(0.7), [floor]);
  // What is in the middle stays there when the window changes, or the play pane opens.
  useLayoutEffect(() => {
    let last = box();
    const observer = new ResizeObserver(() => {
      const [dx, dy] = [(box().width - last.width) / 2, (box().height - last.height) / 2];
      last = box();
      setView((old) => ({ ...old, x: old.x + dx, y: old.y + dy }));
    });
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);
  // The rooms are drawn once for each chart, so the selection is marked by hand.
  useLayoutEffect(() => {
    const element = document.getElementById(`room-${selected}`);
    element?.setAttribute("aria-selected", "true");
    if (here)
      setView((old) => {
        const [{ x, y }, { width, height }] = [centreOf(here), box()];
        const within = (offset: number, at: number, size: number, margin: number) =>
          Math.min(Math.max(offset, margin - at * old.zoom), size - margin - at * old.zoom);
        return {
          ...old,
          x: within(old.x, x, width, 120 * old.zoom),
          y: within(old.y, y, height, 110 * old.zoom),
        };
      });
    return () => element?.setAttribute("aria-selected", "false");
  }, [selected, drawn]);

  const onPointerDown = (event: PointerEvent) => {
    const target = event.target instanceof Element ? event.target : undefined;
    if (event.button !== 0 || target?.closest(".way")) return;
    const { room, handle } =
      target?.closest<HTMLElement>("[data-room], [data-handle]")?.dataset ?? {};
    frame.current?.setPointerCapture(event.pointerId);
    setDrag({ start: inFrame(event), view, room, handle });
  };
  const onPointerMove = (event: PointerEvent) => {
    if (!drag) return;
    const [dx, dy] = [inFrame(event).x - drag.start.x, inFrame(event).y - drag.start.y];
    if (!drag.at && Math.hypot(dx, dy) < 6) return;
    // A finger moves only the selected room, so that the map can be dragged anywhere else.
    const isMovable = canEdit && (event.pointerType !== "touch" || drag.room === selected);
    const room = isMovable ? drag.room : undefined;
    if (room === undefined && !drag.handle)
      setView({ ...drag.view, x: drag.view.x + dx, y: drag.view.y + dy });
    setDrag({ ...drag, room, at: onPlane(event) });
  };
  const onPointerUp = (event: PointerEvent) => {
    setDrag(undefined);
    if (!drag) return;
    const target = cellAt(onPlane(event), floor);
    const step = directionOf(drag.handle ?? "")?.step;
    if (drag.handle && step && here)
      onReach(
        drag.handle,
        drag.at && keyOf(target) !== keyOf(here) ? target : stepFrom(here, step),
      );
    else if (drag.room === undefined) return;
    else if (!drag.at) onSelect(drag.room);
    else if (!chart.rooms.has(keyOf(target))) onMove(drag.room, target);
  };

  const onKeyDown = (event: KeyboardEvent) => {
    const direction = directionOf(ARROWS[event.key] ?? "");
    const factor = { "+": 1.25, "=": 1.25, "-": 0.8 }[event.key];
    if (event.ctrlKey || event.metaKey) return;
    if (factor) zoomBy(factor);
    else if (event.key === "Enter")
      document.querySelector<HTMLElement>(".inspector input")?.focus();
    else if (!direction) return;
    else if (here && canEdit && event.shiftKey)
      onReach(direction.name, stepFrom(here, direction.step));
    else if (here && canEdit && event.altKey) {
      if (!chart.rooms.has(keyOf(stepFrom(here, direction.step))))
        onMove(selected, stepFrom(here, direction.step));
    } else if (direction.step[2] !== 0) onFloor(direction.step[2]);
    else onSelect(nextRoom(chart, floor, here, direction.step) ?? selected);
    event.preventDefault();
  };

  const exits = here ? (chart.exits.get(selected) ?? []) : [];
  const target =
    drag?.at && (drag.handle ?? drag.room) !== undefined ? cellAt(drag.at, floor) : undefined;
  const planeStyle = { transform: `translate(${view.x}px, ${view.y}px) scale(${view.zoom})` };
  return (
    <div class="map-frame">
      <div
        ref={frame}
        class={`canvas ${view.zoom < 0.35 ? "far" : ""} ${drag?.at ? "dragging" : ""}`}
        onPointerDown={onPointerDown}
        onPointerMove={onPointerMove}
        onPointerUp={onPointerUp}
        onPointerCancel={() => setDrag(undefined)}
        onDblClick={(event) =>
          canEdit &&
          !chart.rooms.has(keyOf(cellAt(onPlane(event), floor))) &&
          onEmpty(cellAt(onPlane(event), floor))
        }
        onWheel={(event) => {
          event.preventDefault();
          zoomBy(Math.exp(-event.deltaY / 600), inFrame(event));
        }}
      >
        <div
          class="dots"
          style={{
            backgroundSize: `${(PITCH.x * view.zoom) / 4}px ${(PITCH.y * view.zoom) / 2}px`,
            backgroundPosition: `${view.x}px ${view.y}px`,
          }}
        />
        <div
          class="rooms"
          role="listbox"
          tabIndex={0}
          aria-label="Map"
          aria-describedby="map-keys"
          aria-activedescendant={here && `room-${selected}`}
          onKeyDown={onKeyDown}
        >
          <div class="plane" style={planeStyle}>
            {drawn}
          </div>
        </div>
        <div class="plane" style={planeStyle}>
          {target && (
            <div
              class={`ghost ${chart.rooms.has(keyOf(target)) ? "taken" : ""}`}
              style={placeAt(centreOf(target))}
            />
          )}
          {here && drag?.handle && drag.at && (
            <svg class="lines" aria-hidden="true">
              <path
                class="reach"
                d={`M${edgeOf(centreOf(here), drag.at, 0).x} ${edgeOf(centreOf(here), drag.at, 0).y}L${drag.at.x} ${drag.at.y}`}
              />
            </svg>
          )}
          {here &&
            canEdit &&
            DIRECTIONS.filter(
              ({ name, step }) => step[2] === 0 && !exits.some((exit) => exit.name === name),
            ).map(({ name, step }) => (
              <button
                key={name}
                class="handle"
                data-handle={name}
                aria-label={`Add an exit ${name}`}
                title={`Drag or click to go ${name}`}
                style={placeAt({
                  x: centreOf(here).x + step[0] * 78,
                  y: centreOf(here).y - step[1] * 44,
                })}
                onClick={({ detail }) => detail === 0 && onReach(name, stepFrom(here, step))}
              >
                <Icon name="add" />
              </button>
            ))}
          {canEdit &&
            exits.map((exit) => {
              const line = lineOf(chart, zone.id, exit);
              const back = line?.isStub
                ? undefined
                : returnOf(exit, zone.id, chart.exits.get(exit.to));
              const side = !exit.door && back?.door ? back : exit;
              return (
                line && (
                  <button
                    key={exit.word}
                    class={`way ${side.door ?? ""}`}
                    style={placeAt(line.middle)}
                    aria-label={`Door and link ${exit.name}`}
                    title="Set a door, or unlink"
                    onClick={() => onExit(side)}
                  >
                    <Icon
                      name={
                        side.door === "locked"
                          ? "locked"
                          : side.door
                            ? "door"
                            : line.isStub
                              ? "open"
                              : "more"
                      }
                    />
                  </button>
                )
              );
            })}
        </div>
      </div>
      <div class="float zoom">
        <IconButton icon="add" label="Zoom in" onClick={() => zoomBy(1.25)} />
        <IconButton icon="minus" label="Zoom out" onClick={() => zoomBy(0.8)} />
        <IconButton icon="fit" label="Show the whole floor" onClick={() => fit(LEAST_ZOOM)} />
      </div>
    </div>
  );
}

/** The nearest room in a direction, with those straight ahead first. */
function nextRoom(
  { cells }: Chart,
  floor: number,
  from: Cell | undefined,
  [dx, dy]: Cell,
): string | undefined {
  const rooms = [...cells].filter(([, cell]) => cell[2] === floor);
  if (!from) return rooms[0]?.[0];
  const ahead = ([x, y]: Cell) => (x - from[0]) * dx + (y - from[1]) * dy;
  const cost = (cell: Cell) =>
    ahead(cell) + 2 * Math.abs((cell[0] - from[0]) * dy + (cell[1] - from[1]) * dx);
  return rooms
    .filter(([, cell]) => ahead(cell) > 0)
    .sort(([, a], [, b]) => cost(a) - cost(b))[0]?.[0];
}

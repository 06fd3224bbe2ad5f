import { useRef, useState } from "preact/hooks";
import { directionOf, keyOf, stepFrom } from "./directions.ts";
import { cellAt, centreOf, ROOM, type Point } from "./geometry.ts";
import type { MapActions, Scene } from "./scene.ts";
import type { Viewport } from "./viewport.ts";

/** What is being dragged: a room, a new exit from a handle, or else the map itself. */
export interface Drag {
  room?: string | undefined;
  handle?: string | undefined;
  /** Where the pointer is on the plane. Undefined while it is only a press. */
  at?: Point;
}

/** A press that moves fewer pixels than this is a click. */
const SLACK = 6;

const distance = (a: Point, b: Point) => Math.hypot(a.x - b.x, a.y - b.y);

/** Turns the mouse and fingers into pans, zooms and actions. */
export function usePointer(scene: Scene, viewport: Viewport, actions: MapActions) {
  const { chart, floor, selected, here, canEdit } = scene;
  /** Where each pressed pointer last counted, in the frame. */
  const pointers = useRef(new Map<number, Point>()).current;
  const [drag, setDrag] = useState<Drag>();
  const onPlane = (event: MouseEvent) => viewport.onPlane(viewport.inFrame(event));

  function roomAt(point: Point): string | undefined {
    const cell = cellAt(point, floor);
    const isWithin = (axis: "x" | "y") =>
      Math.abs(point[axis] - centreOf(cell)[axis]) <= ROOM[axis] / 2;
    return isWithin("x") && isWithin("y") ? chart.rooms.get(keyOf(cell)) : undefined;
  }

  function onPointerDown(event: PointerEvent) {
    const target = event.target instanceof Element ? event.target : undefined;
    if (event.button !== 0 || target?.closest(".way")) return;
    viewport.frame.current?.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, viewport.inFrame(event));
    const handle = target?.closest<HTMLElement>("[data-handle]")?.dataset.handle;
    if (pointers.size > 1) setDrag({ at: onPlane(event) });
    else setDrag(handle ? { handle } : { room: roomAt(onPlane(event)) });
  }

  function onPointerMove(event: PointerEvent) {
    const [last, now] = [pointers.get(event.pointerId), viewport.inFrame(event)];
    if (!last || !drag || (!drag.at && distance(last, now) < SLACK)) return;
    pointers.set(event.pointerId, now);
    const other = [...pointers.values()].find((each) => each !== now);
    // A finger moves only the selected room, so that the map can be dragged anywhere else.
    const isMovable = canEdit && (event.pointerType !== "touch" || drag.room === selected);
    const room = isMovable ? drag.room : undefined;
    if (other) viewport.zoomBy(distance(now, other) / (distance(last, other) || 1), other);
    else if (room === undefined && !drag.handle) viewport.panBy(now.x - last.x, now.y - last.y);
    setDrag({ ...drag, room, at: viewport.onPlane(now) });
  }

  function onPointerCancel(event: PointerEvent) {
    pointers.delete(event.pointerId);
    if (pointers.size === 0) setDrag(undefined);
  }

  function onPointerUp(event: PointerEvent) {
    onPointerCancel(event);
    const { room, handle = "", at } = drag ?? {};
    const target = cellAt(onPlane(event), floor);
    const step = directionOf(handle)?.step;
    if (step && here)
      actions.reach(handle, at && keyOf(target) !== keyOf(here) ? target : stepFrom(here, step));
    else if (room === undefined) return;
    else if (!at) actions.select(room);
    else if (!chart.rooms.has(keyOf(target))) actions.move(room, target);
  }

  function onDblClick(event: MouseEvent) {
    const cell = cellAt(onPlane(event), floor);
    if (canEdit && !chart.rooms.has(keyOf(cell))) actions.dig(cell);
  }

  function onWheel(event: WheelEvent) {
    event.preventDefault();
    viewport.zoomBy(Math.exp(-event.deltaY / 600), viewport.inFrame(event));
  }

  return {
    drag,
    listeners: { onPointerDown, onPointerMove, onPointerUp, onPointerCancel, onDblClick, onWheel },
  };
}

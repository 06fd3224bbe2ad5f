import { useLayoutEffect, useMemo } from "preact/hooks";
import { IconButton } from "../icons.tsx";
import type { Zone } from "../store.ts";
import { Floor } from "./floor.tsx";
import { PITCH, type View } from "./geometry.ts";
import { onMapKey } from "./keyboard.ts";
import { DragPreview, ExitButtons, Handles } from "./overlays.tsx";
import { planOf } from "./plan.ts";
import { usePointer } from "./pointer.ts";
import type { MapActions, Scene } from "./scene.ts";
import { LEAST_ZOOM, useViewport } from "./viewport.ts";

/** A floor opens no smaller than this, even if it does not fit. */
const OPENING_ZOOM = 0.7;

/** The dots repeat, so they move by less than one step, and need no painting again. */
function dotsStyle({ x, y, zoom }: View) {
  const [across, down] = [(PITCH.x * zoom) / 4, (PITCH.y * zoom) / 2];
  return {
    inset: `${-down}px ${-across}px`,
    backgroundSize: `${across}px ${down}px`,
    transform: `translate(${x % across}px, ${y % down}px)`,
  };
}

/** One floor of a zone, to pan, zoom and edit. */
export function MapCanvas({
  zone,
  scene,
  actions,
}: {
  zone: Zone;
  scene: Scene;
  actions: MapActions;
}) {
  const { chart, floor, selected, here, canEdit } = scene;
  const viewport = useViewport();
  const { drag, listeners } = usePointer(scene, viewport, actions);
  const plan = useMemo(() => planOf(zone, chart, floor), [chart, floor, zone.warnings]);
  const fit = (least: number) => {
    const cells = [...chart.cells.values()].filter((cell) => cell[2] === floor);
    viewport.fit(cells, least, here ?? cells[0]);
  };
  useLayoutEffect(() => fit(OPENING_ZOOM), [floor]);
  const { view, size } = viewport;
  useLayoutEffect(() => here && viewport.reveal(here), [selected, here?.join(), size.x, size.y]);

  const area = viewport.detailedArea();
  const plane = { transform: `translate(${view.x}px, ${view.y}px) scale(${view.zoom})` };
  return (
    <div class="map-frame">
      <div
        ref={viewport.frame}
        class={`canvas ${area ? "" : "far"} ${drag?.at ? "dragging" : ""}`}
        {...listeners}
      >
        <div class="dots" style={dotsStyle(view)} />
        <div
          class="rooms"
          role="listbox"
          tabIndex={0}
          aria-label="Map"
          aria-describedby="map-keys"
          aria-activedescendant={here && `room-${selected}`}
          onKeyDown={(event) => onMapKey(event, scene, viewport, actions)}
        >
          <div class="plane" style={plane}>
            <Floor plan={plan} area={area} selected={selected} />
          </div>
        </div>
        <div class="plane" style={plane}>
          {drag && <DragPreview scene={scene} drag={drag} />}
          {canEdit && <Handles scene={scene} actions={actions} />}
          {canEdit && <ExitButtons zone={zone.id} scene={scene} actions={actions} />}
        </div>
      </div>
      <div class="float zoom">
        <IconButton icon="add" label="Zoom in" onClick={() => viewport.zoomBy(1.25)} />
        <IconButton icon="minus" label="Zoom out" onClick={() => viewport.zoomBy(0.8)} />
        <IconButton icon="fit" label="Show the whole floor" onClick={() => fit(LEAST_ZOOM)} />
      </div>
    </div>
  );
}

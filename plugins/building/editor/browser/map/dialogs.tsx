import { useState } from "preact/hooks";
import type { Schema } from "../../wire.ts";
import { Dialog } from "../dialog.tsx";
import { GroupField } from "../form/field.tsx";
import { schemaAt, shapeOf, type Group } from "../form/shapes.ts";
import { save, type Zone } from "../store.ts";
import { recordOf, textOf, valueAt, withoutBlanks } from "../values.ts";
import type { Exit } from "./chart.ts";
import type { MapEdits } from "./edits.ts";

/** Sets an exit's door and other keys, or removes it. */
export function ExitDialog(props: {
  zone: Zone;
  schema: Schema;
  exit: Exit;
  edits: MapEdits;
  onClose: () => void;
}) {
  const { zone, exit, edits } = props;
  const path = ["rooms", exit.from, "exits", exit.word];
  const [expected] = useState({ value: valueAt(zone.data, path) });
  const [value, setValue] = useState(expected.value);
  const schema = schemaAt(props.schema, path);
  const shape = shapeOf(schema);
  return (
    <Dialog
      title={`${edits.nameOf(exit.from)}: the exit ${exit.name}`}
      action="Save exit"
      path={path}
      onClose={props.onClose}
      onSubmit={() =>
        save(`Changed the exit ${exit.name} of ${edits.nameOf(exit.from)}`, [
          { zone: zone.id, path, value: withoutBlanks(value), expected },
        ])
      }
      others={{
        Unlink: () => edits.unlink(exit, false),
        "Unlink this way only": () => edits.unlink(exit, true),
      }}
    >
      {shape.kind === "group" && (
        <GroupField
          schema={schema}
          shape={shape}
          value={value}
          onChange={setValue}
          path={path}
          label="The exit"
          isBare
          isOpen
        />
      )}
    </Dialog>
  );
}

const LINK: Group = {
  kind: "group",
  required: ["exit", "to", "oneWay"],
  properties: {
    exit: {
      type: "string",
      description: "A direction, or words that players type, such as “ferry”.",
    },
    to: { "x-reference": "rooms", description: "Type to find a room of any zone." },
    oneWay: { type: "boolean" },
  },
};

/** Links a room to any other, in any zone. */
export function LinkDialog({
  from,
  edits,
  onClose,
}: {
  from: string;
  edits: MapEdits;
  onClose: () => void;
}) {
  const [value, setValue] = useState<unknown>({});
  const { exit, to, oneWay } = recordOf(value);
  return (
    <Dialog
      title={`Link ${edits.nameOf(from)}`}
      action="Link"
      isReady={!!exit && !!to}
      onClose={onClose}
      onSubmit={() => edits.link(from, textOf(exit).trim(), textOf(to), oneWay === true)}
    >
      <GroupField
        schema={{}}
        shape={LINK}
        value={value}
        onChange={setValue}
        path={["link"]}
        label="The link"
        isBare
      />
    </Dialog>
  );
}

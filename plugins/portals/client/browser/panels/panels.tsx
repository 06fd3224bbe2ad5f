import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { Icon, type IconName } from "../icons.tsx";
import type { Offer } from "../menu.tsx";
import type { PanelData } from "../panel-data.ts";
import { Chat } from "./chat.tsx";
import { Foe } from "./foe.tsx";
import { Items, People } from "./lists.tsx";
import { AreaMap } from "./map.tsx";
import { Party } from "./party.tsx";
import { Quests } from "./quests.tsx";
import { Vitals } from "./vitals.tsx";

interface Panel {
  icon: IconName;
  title: string;
  side: "world" | "self";
  detail?: string | undefined;
  body: ComponentChildren;
}

interface Props {
  panelData: PanelData;
  run(this: void, command: string): boolean;
  offer(this: void, offer: Offer): void;
}

const PARTY_TALK = { name: "party", command: "party say" };

/** The panels for which data has come. */
function panelsFor({ panelData, run, offer }: Props): Panel[] {
  const { area, people, lying, vitals, foe, quests, carried, channels, remarks } = panelData;
  const panels: (Panel | undefined)[] = [
    area && {
      icon: "map",
      title: "Map",
      side: "world",
      detail: area.name,
      body: <AreaMap area={area} at={panelData.room?.id} run={run} />,
    },
    (people ?? lying) && {
      icon: "here",
      title: "Here",
      side: "world",
      body: (
        <>
          {people && <People people={people} run={run} />}
          {lying && <Items items={lying} run={run} offer={offer} />}
        </>
      ),
    },
    panelData.party?.[0] && {
      icon: "party",
      title: "Party",
      side: "world",
      body: <Party members={panelData.party} run={run} />,
    },
    vitals?.[0] && {
      icon: "heart",
      title: "Vitals",
      side: "self",
      detail: panelData.name,
      body: <Vitals vitals={vitals} />,
    },
    foe?.name === undefined
      ? undefined
      : {
          icon: "foe",
          title: "Foe",
          side: "self",
          body: <Foe name={foe.name} health={foe.health} run={run} />,
        },
    quests?.[0] && {
      icon: "quest",
      title: "Quests",
      side: "self",
      body: <Quests quests={quests} run={run} />,
    },
    carried && {
      icon: "bag",
      title: "Inventory",
      side: "self",
      body: <Items items={carried} run={run} offer={offer} none="You carry nothing." />,
    },
    (channels ?? remarks) && {
      icon: "chat",
      title: "Chat",
      side: "self",
      body: (
        <Chat
          channels={[...(channels ?? []), ...(panelData.party?.[0] ? [PARTY_TALK] : [])]}
          remarks={remarks ?? []}
          run={run}
        />
      ),
    },
  ];
  return panels.filter((panel) => panel !== undefined);
}

/** Columns beside the story; on a phone, a row of buttons that each open one panel. */
export function Panels(props: Props) {
  const [open, setOpen] = useState<string | undefined>(undefined);
  const panels = panelsFor(props);
  if (panels.length === 0) return null;

  const column = (side: Panel["side"]) => {
    const own = panels.filter((panel) => panel.side === side);
    if (own.length === 0) return null;
    return (
      <div class={`column ${side}`}>
        {own.map(({ icon, title, detail, body }) => (
          <section
            key={title}
            class={`panel panel-${icon}`}
            aria-label={title}
            data-open={title === open}
          >
            <div class="panel-head">
              <Icon name={icon} />
              <h2>{title}</h2>
              <span>{detail}</span>
            </div>
            {body}
          </section>
        ))}
      </div>
    );
  };

  return (
    <>
      <nav class="panel-buttons" aria-label="Panels">
        {panels
          .filter(({ title }) => title !== "Vitals" && title !== "Foe")
          .map(({ icon, title }) => (
            <button
              key={title}
              aria-expanded={title === open}
              onClick={() => setOpen(title === open ? undefined : title)}
            >
              <Icon name={icon} />
              {title}
            </button>
          ))}
      </nav>
      <aside class="panels">
        {column("world")}
        {column("self")}
      </aside>
    </>
  );
}

import { render } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { TitlePage } from "./title-page.tsx";
import type { Game } from "./game.ts";
import { Icon } from "./icons.tsx";
import type { Offer } from "./menu.tsx";
import { actions } from "./render.ts";

interface Props {
  game: Game;
  name: string;
  offer(this: void, offer: Offer): void;
}

/** Shows the scrollback, and makes its links work by mouse, touch and keyboard. */
export function Transcript({ game, name, offer }: Props) {
  const { scrollback } = game;
  const holder = useRef<HTMLDivElement>(null);
  const [unseen, setUnseen] = useState<number | undefined>(undefined);
  useLayoutEffect(() => {
    scrollback.onUnseen = setUnseen;
    render(<TitlePage name={name} />, scrollback.cover);
    holder.current?.append(scrollback.element);
  }, [scrollback]);

  const act = (event: Event, wantsMenu: boolean) => {
    const anchor = event.target instanceof Element ? event.target.closest("a") : null;
    const span = anchor && actions.get(anchor);
    if (!span) return;
    const { command, menu: choices = [] } = span;
    if (choices.length > 0 && (wantsMenu || command === undefined))
      offer({ anchor, title: anchor.textContent, choices });
    else if (command !== undefined && event.type !== "contextmenu") game.run(command);
    else return;
    event.preventDefault();
  };

  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key === "Enter" || event.key === " ") return act(event, event.key === " ");
    if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
    const links = [...scrollback.element.getElementsByTagName("a")];
    const at = links.findLastIndex((link) => link === event.target);
    links[at < 0 ? links.length - 1 : at + (event.key === "ArrowLeft" ? -1 : 1)]?.focus();
    event.preventDefault();
  };

  return (
    <div class="story">
      <div
        class="log-holder"
        ref={holder}
        // A finger has no right button.
        onClick={(event) => act(event, matchMedia("(pointer: coarse)").matches)}
        onContextMenu={(event) => act(event, true)}
        onKeyDown={onKeyDown}
      />
      {unseen !== undefined && (
        <button class="to-end" onClick={() => scrollback.toEnd()}>
          <Icon name="down" />
          {unseen > 0 ? `${unseen.toLocaleString()} new` : "Latest"}
        </button>
      )}
    </div>
  );
}

import { useLayoutEffect, useRef } from "preact/hooks";
import type { Choice } from "./panel-data.ts";
import { asTyped } from "./render.ts";

/** Commands on offer for something on the page. */
export interface Offer {
  anchor: HTMLElement;
  title: string;
  choices: readonly Choice[];
}

const MARGIN = 6;

/** Which of `count` things a key moves to from number `at`, going round at the ends. */
export function stepped(key: string, at: number, count: number): number | undefined {
  if (key === "Home") return 0;
  if (key === "End") return count - 1;
  if (key === "ArrowDown" || key === "ArrowRight") return (at + 1) % count;
  if (key === "ArrowUp" || key === "ArrowLeft") return (at + count - 1) % count;
  return undefined;
}

interface Props {
  offer: Offer;
  /** With the command, if one was chosen. */
  onClose(this: void, command?: string): void;
}

export function Menu({ offer: { anchor, title, choices }, onClose }: Props) {
  const box = useRef<HTMLDivElement>(null);
  const buttons = () => [...(box.current?.querySelectorAll("button") ?? [])];

  useLayoutEffect(() => {
    const menu = box.current;
    if (!menu) return;
    const { left, top, bottom } = anchor.getBoundingClientRect();
    const fitsBelow = bottom + menu.offsetHeight + 2 * MARGIN <= innerHeight;
    const y = fitsBelow ? bottom + MARGIN : top - menu.offsetHeight - MARGIN;
    menu.style.top = `${Math.max(y, MARGIN)}px`;
    menu.style.left = `${Math.min(left, innerWidth - menu.offsetWidth - MARGIN)}px`;
    buttons()[0]?.focus();
  }, [anchor]);

  const onKeyDown = (event: KeyboardEvent) => {
    const all = buttons();
    const at = all.findIndex((button) => button === document.activeElement);
    const next = stepped(event.key, at, all.length);
    if (next !== undefined) all[next]?.focus();
    else if (event.key === "Escape" || event.key === "Tab") onClose();
    else return;
    event.preventDefault();
  };

  return (
    <div
      class="scrim"
      onClick={({ target, currentTarget }) => target === currentTarget && onClose()}
    >
      <div class="menu" role="menu" aria-label={title} ref={box} onKeyDown={onKeyDown}>
        <div class="menu-title" aria-hidden="true">
          {title}
        </div>
        {choices.map(({ label, command }) => (
          <button
            role="menuitem"
            tabindex={-1}
            title={asTyped(command)}
            onClick={() => onClose(command)}
          >
            {label}
          </button>
        ))}
      </div>
    </div>
  );
}

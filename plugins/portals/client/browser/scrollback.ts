import type { Text } from "runo";
import { renderInto } from "./render.ts";

/** One message: from the game, the player's own line, or a note of the client's. */
export interface Entry {
  kind: "game" | "echo" | "note";
  text: Text;
}

/** Every page costs the browser a little in each frame, seen or not, so they are few and long. */
const PAGE_SIZE = 1000;
const MOST_PAGES = 100;
const REMEMBERED = 1000;
/** This near to the end, in pixels, the view follows new text. */
const NEAR_END = 4;

/**
 * The story so far. Entries are grouped in pages, and a full page is measured once and then left
 * to `content-visibility`: the browser lays out only what is in view, and can still search it all.
 */
export class Scrollback {
  readonly element = document.createElement("div");
  /** Told how many entries have come since the player scrolled back, or undefined at the end. */
  onUnseen: (count: number | undefined) => void = () => {};
  /** What stands before the first entry. */
  readonly cover = this.element.appendChild(document.createElement("figure"));
  readonly #pages = this.element.appendChild(document.createElement("div"));
  readonly #full: HTMLElement[] = [];
  #page = this.#newPage();
  #pageSize = 0;
  #latest: Entry[] = [];
  #unseen: number | undefined;
  #top = 0;
  #settling = false;

  constructor() {
    Object.assign(this.element, { className: "log", role: "log", ariaLabel: "Game", tabIndex: 0 });
    this.cover.ariaHidden = "true";
    this.element.addEventListener("scroll", () => this.#scrolled());
    const resizes = new ResizeObserver(() => this.#follow());
    resizes.observe(this.element);
    resizes.observe(this.#pages);
  }

  get isEmpty(): boolean {
    return this.#latest.length === 0;
  }

  add(entry: Entry): void {
    const element = document.createElement("div");
    element.className = `entry ${entry.kind}`;
    renderInto(element, entry.text);
    if (element.firstChild?.nextSibling?.nodeValue?.startsWith("\n"))
      element.classList.add("heads");
    // A screen reader has just spoken these keys.
    if (entry.kind === "echo") element.ariaLive = "off";
    if (this.#pageSize++ === PAGE_SIZE) this.#turnPage();
    this.#page.append(element);

    if (this.#latest.push(entry) > 2 * REMEMBERED) this.#latest = this.latest(REMEMBERED);
    if (this.#unseen !== undefined) this.#unseen++;
    if (!this.#settling) requestAnimationFrame(() => this.#settle());
    this.#settling = true;
  }

  latest(count: number): Entry[] {
    return this.#latest.slice(-count);
  }

  toEnd(): void {
    if (this.#unseen === undefined) return;
    this.onUnseen((this.#unseen = undefined));
    this.#follow();
  }

  /** Scrolls by screens; back if negative. */
  leaf(screens: number): void {
    this.element.scrollTop += screens * this.element.clientHeight * 0.85;
  }

  #newPage(): HTMLElement {
    return this.#pages.appendChild(document.createElement("div"));
  }

  #turnPage(): void {
    this.#full.push(this.#page);
    this.#page = this.#newPage();
    this.#pageSize = 1;
    // Someone who is reading back keeps their place, up to twice the usual length.
    const most = this.#unseen === undefined ? MOST_PAGES : 2 * MOST_PAGES;
    if (this.#pages.childElementCount <= most) return;
    while (this.#pages.childElementCount > most) this.#pages.firstElementChild?.remove();
    // The browser has moved the view up by what went, which is not the player's doing.
    this.#top = 0;
    if (this.#full.length > most) this.#full.shift();
  }

  #settle(): void {
    this.#settling = false;
    const measured = this.#full
      .splice(0)
      .map((page) => ({ page, height: page.getBoundingClientRect().height }));
    for (const { page, height } of measured) {
      page.style.containIntrinsicBlockSize = `auto ${height}px`;
      page.className = "full-page";
    }
    this.#follow();
    this.onUnseen(this.#unseen);
  }

  #follow(): void {
    if (this.#unseen !== undefined) return;
    this.element.scrollTop = this.element.scrollHeight;
    this.#top = this.element.scrollTop;
  }

  #scrolled(): void {
    const { scrollTop, scrollHeight, clientHeight } = this.element;
    if (scrollHeight - scrollTop - clientHeight <= NEAR_END) this.#unseen = undefined;
    else if (scrollTop < this.#top) this.#unseen ??= 0;
    this.#top = scrollTop;
    this.onUnseen(this.#unseen);
  }
}

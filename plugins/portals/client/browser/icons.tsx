const PATHS = {
  star: "M12 2l2.2 7.8L22 12l-7.8 2.2L12 22l-2.2-7.8L2 12l7.8-2.2z",
  send: "M5 12h14M13 6l6 6-6 6",
  down: "M12 5v14M6 13l6 6 6-6",
  close: "M6 6l12 12M18 6L6 18",
  settings:
    "M4 7h9M19 7h1M4 17h1M11 17h9M16 4a3 3 0 100 6 3 3 0 000-6M8 14a3 3 0 100 6 3 3 0 000-6",
  map: "M9 4L3 6v14l6-2 6 2 6-2V4l-6 2zM9 4v14M15 6v14",
  here: "M9 4a3.5 3.5 0 100 7 3.5 3.5 0 000-7M2 20c0-4 3-6 7-6s7 2 7 6M16 4.5a3.5 3.5 0 010 6M19 14.5c2 1 3 3 3 5.5",
  party: "M5 21V3M5 4h14l-4 4.5 4 4.5H5",
  foe: "M20 4v4L10 18l-4-4L16 4zM4 12l8 8M8 16l-4 4",
  quest: "M6 3h13v18H6a2 2 0 01-2-2V5a2 2 0 012-2zM4 19a2 2 0 012-2h13M9 8h6",
  bag: "M5 8h14l1 12H4zM9 11V7a3 3 0 016 0v4",
  chat: "M4 5h16v11H10l-4 4v-4H4z",
  heart: "M12 20C5 15 3 12 3 9a4.5 4.5 0 019-1 4.5 4.5 0 019 1c0 3-2 6-9 11z",
};

export type IconName = keyof typeof PATHS;

export const Icon = ({ name }: { name: IconName }) => (
  <svg class={`icon icon-${name}`} viewBox="0 0 24 24" aria-hidden="true">
    <path d={PATHS[name]} />
  </svg>
);

import "uplot/dist/uPlot.min.css";
import "./styles/theme.css";
import "./styles/layout.css";
import "./styles/parts.css";
import { followOverview } from "./overview.ts";

// On a phone the menu scrolls sideways, and the current panel may be out of sight.
const current = document.querySelector<HTMLElement>('nav [aria-current="page"]');
if (current) current.closest("nav")?.scrollTo({ left: current.offsetLeft - 64 });

if (document.querySelector("[data-fact]")) void followOverview();

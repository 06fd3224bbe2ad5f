import { defineEvent } from "runo";

/** A world node has answered a line of one of this node's connections, `ms` after the line came. */
export const LineAnswered = defineEvent<{
  session: string;
  serial: number;
  portal: string;
  node: string;
  ms: number;
}>("cluster-portal/line-answered");

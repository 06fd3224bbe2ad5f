import { defineEvent } from "runo";

/** A page of this site. */
export interface Link {
  path: string;
  title: string;
}

/** The client's page is being served. Push the links that its menu should have. */
export const LinksAsked = defineEvent<Link[]>("client/links-asked");

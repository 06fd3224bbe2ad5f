import { z, type Context } from "runo";
import { loginSettings } from "runo/logins";

export const settings = z.object(loginSettings);

export type AdminContext = Context<z.output<typeof settings>>;

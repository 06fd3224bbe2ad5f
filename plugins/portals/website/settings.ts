import { filePath, z, type Context } from "runo";

const colour = (hex: string, what: string) =>
  z
    .string()
    .regex(/^#[0-9a-f]{6}$/i, 'a colour is like "#855410", in quotes')
    .default(hex)
    .describe(what);

const palette = (background: string, text: string, accent: string) =>
  z
    .strictObject({
      background: colour(background, "The page."),
      text: colour(text, "Its words."),
      accent: colour(accent, "Links and buttons."),
    })
    .prefault({});

export const settings = z.object({
  tagline: z.string().default("").describe("One line about the game."),
  about: z.string().default("").describe("The text of /about, in Markdown."),
  footer: z.string().default("").describe("A line at the foot of every page."),
  logo: filePath().optional().describe("An SVG, PNG, JPEG, WebP or GIF file."),
  colours: z
    .strictObject({
      light: palette("#faf5ea", "#2b2620", "#855410").describe(
        "For visitors who prefer light pages.",
      ),
      dark: palette("#10161f", "#d9d8d0", "#e6bd6a").describe(
        "For visitors who prefer dark pages.",
      ),
    })
    .prefault({})
    .describe("The site's colours."),
  menu: z
    .record(z.string().regex(/^(\/|https?:\/\/)/), z.union([z.string().min(1), z.literal(false)]))
    .default({})
    .describe(
      "By address: another title for an entry of the menu, a new entry, or false to leave one out.",
    ),
  connect: z
    .record(z.string(), z.string())
    .optional()
    .describe(
      "The ways to connect, as names and addresses. The default is the game's own listeners.",
    ),
});

export type WebsiteContext = Context<z.output<typeof settings>>;

/** The plugin's settings. */
export interface Settings {
  path?: string | undefined;
  checkEvery: number;
}

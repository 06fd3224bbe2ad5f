/** Browsers may refuse storage altogether, or run out of it. The client then only forgets more. */
export function storedValue<T>(area: "localStorage" | "sessionStorage", key: string) {
  return {
    read(): T | undefined {
      try {
        return (JSON.parse(window[area].getItem(key) ?? "null") as T | null) ?? undefined;
      } catch {
        return undefined;
      }
    },
    /** False if it was not stored. */
    write(value: T | undefined): boolean {
      try {
        window[area].setItem(key, JSON.stringify(value ?? null));
        return true;
      } catch {
        return false;
      }
    },
  };
}

import { useEffect, useState } from "preact/hooks";
import type { Complaint } from "../wire.ts";
import { complaintsOf } from "./server.ts";

/** The latest answer of `ask`, which is called again when `inputs` change: after `wait` ms, and then `every` so often. */
export function useAnswer<T>(
  ask: () => Promise<T> | undefined,
  inputs: readonly unknown[],
  { wait = 0, every = 0 } = {},
): T | undefined {
  const [answer, setAnswer] = useState<T>();
  useEffect(() => {
    let isCurrent = true;
    const run = async () => {
      // The header reports a game that cannot be reached, so the last answer just stays.
      await ask()?.then(
        (value) => isCurrent && setAnswer(value),
        () => undefined,
      );
      if (isCurrent && every > 0) timer = setTimeout(() => void run(), every);
    };
    let timer = setTimeout(() => void run(), wait);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [...inputs]);
  return answer;
}

/** Runs one request at a time, and keeps the reasons if it is refused. */
export function useAttempt() {
  const [complaints, setComplaints] = useState<readonly Complaint[]>([]);
  const [isBusy, setBusy] = useState(false);
  const attempt = (work: () => Promise<unknown>) => {
    if (isBusy) return;
    setBusy(true);
    void work()
      .then(
        () => setComplaints([]),
        (error: unknown) => setComplaints(complaintsOf(error)),
      )
      .finally(() => setBusy(false));
  };
  return { attempt, complaints, isBusy, forget: () => setComplaints([]) };
}

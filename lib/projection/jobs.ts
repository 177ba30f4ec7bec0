import { runDuePulls } from "@/lib/ingest/pull/schedule";
import { countLogins } from "@/lib/rollups/count-logins";

/** Work that the worker repeats beside projection. With several instances each runs it, so a job takes its own lock. */
export interface Job {
  name: string;
  /** The pause between the end of one run and the start of the next. */
  everyMs: number;
  run(signal: AbortSignal): Promise<unknown>;
}

export const jobs: Job[] = [
  { name: "pulls", everyMs: 2_000, run: runDuePulls },
  { name: "roll-ups", everyMs: 5_000, run: countLogins },
];

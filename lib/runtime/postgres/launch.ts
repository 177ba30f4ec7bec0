import type { SpawnOptions } from "node:child_process";
import type { Account } from "./account";
import { type Binaries, libraryEnv } from "./binaries";

/** How to run a Postgres program on the cluster in `dir`. */
export function launchOptions(dir: string, binaries: Binaries, account: Account | undefined): SpawnOptions {
  // The child enters `dir` while it is still root. Through /proc it then needs no right to the directories above.
  const PGDATA = account && process.platform === "linux" ? "/proc/self/cwd" : dir;
  // Neither our secrets nor the operator's PGPORT and the like are any of its business.
  const { PATH, SystemRoot, NODE_ENV } = process.env;
  return {
    ...account,
    cwd: dir,
    env: { PATH, SystemRoot, NODE_ENV, PGDATA, LC_ALL: "C", TZ: "UTC", ...libraryEnv(binaries) },
    windowsHide: true,
  };
}

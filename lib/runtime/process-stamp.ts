import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

/**
 * Tells a running process from any other that had or will have its id; null once it has ended.
 * `kill(pid, 0)` is not enough: ids are reused, and it also succeeds for a zombie.
 */
export function processStamp(pid: number): string | null {
  try {
    if (process.platform === "linux") return fromProc(pid);
    process.kill(pid, 0);
    return process.platform === "win32" ? String(pid) : fromPs(pid);
  } catch {
    return null;
  }
}

function fromProc(pid: number): string | null {
  const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
  // The fields after the command's name, which may itself hold spaces and brackets: see proc_pid_stat(5).
  const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  const [state, startTicks] = [fields[0], fields[19]];
  return state === "Z" || state === "X" ? null : `${pid}@${startTicks}/${bootId()}`;
}

/** Start times count from boot, and a service can get the same id at the same tick on every boot. */
function bootId(): string {
  const file = "/proc/sys/kernel/random/boot_id";
  return existsSync(file) ? readFileSync(file, "utf8").trim() : "";
}

function fromPs(pid: number): string | null {
  const { stdout } = spawnSync("/bin/ps", ["-o", "state=,lstart=", "-p", String(pid)], {
    encoding: "utf8",
    env: { ...process.env, LC_ALL: "C", TZ: "UTC" },
  });
  const [state, ...started] = stdout.trim().split(/\s+/);
  return !state || state.startsWith("Z") ? null : `${pid}@${started.join(" ")}`;
}

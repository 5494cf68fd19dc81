/** Short, because the system gives an ended process's ID to another. */
const REMEMBER_MS = 60_000;

type LookUp = (pid: number) => Promise<string | null>;

/** Keeps each name that `lookUp` finds for a minute. A miss is not kept: the process may be newer than the listing. */
export function rememberNames(lookUp: LookUp, now = () => performance.now()): LookUp {
  const remembered = new Map<number, { name: string; until: number }>();
  return async (pid) => {
    for (const [known, { until }] of remembered) if (until <= now()) remembered.delete(known);
    const entry = remembered.get(pid);
    if (entry) return entry.name;
    const name = await lookUp(pid);
    if (name) remembered.set(pid, { name, until: now() + REMEMBER_MS });
    return name;
  };
}

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** Runs the contenders in turn, round after round, so that a busy moment falls on all alike. Returns their medians. */
export async function sideBySide(rounds, contenders) {
  const samples = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  // The first round warms the caches and is not counted.
  for (let round = 0; round <= rounds; round++) {
    for (const [name, measure] of Object.entries(contenders)) {
      const value = await measure();
      if (round > 0) samples[name].push(value);
    }
  }
  return Object.fromEntries(Object.entries(samples).map(([name, values]) => [name, median(values)]));
}

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export async function output([command, ...args], env = {}) {
  const child = spawn(command, args, { env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'pipe'] });
  const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'exit')]);
  if (code !== 0) throw new Error(`${command} failed: ${stderr}`);
  return stdout.trim();
}

/** The time of one run, from a shell's loop: starting a process from Node costs more than a quick command takes. */
export async function inShellLoop(runs, command, env = {}) {
  const loop = `start=$EPOCHREALTIME; for ((run = 0; run < ${runs}; run++)); do "$@" >/dev/null || exit; done; echo $start $EPOCHREALTIME`;
  const [start, end] = (await output(['bash', '-c', loop, 'bash', ...command], { ...env, LC_NUMERIC: 'C' })).split(' ');
  return ((end - start) * 1000) / runs;
}

const figure = (value) => (Number.isInteger(value) ? String(value) : value.toPrecision(3));

/** Prints one row of the table. `target` is the highest ratio that meets the goal, if there is one. */
export function report(measure, ours, theirs, unit, target) {
  const ratio = ours / theirs;
  const verdict = target === undefined ? '' : `${figure(target)} or less: ${ratio <= target ? 'met' : 'NOT MET'}`;
  console.log(
    `| ${measure} | ${figure(ours)} ${unit} | ${figure(theirs)} ${unit} | ${ratio.toPrecision(3)} | ${verdict} |`,
  );
}

export function reportAmount(measure, amount, unit, limit) {
  console.log(`| ${measure} | ${figure(amount)} ${unit} | | | under ${limit}: ${amount < limit ? 'met' : 'NOT MET'} |`);
}

export function reportCount(measure, ours, theirs, target) {
  console.log(`| ${measure} | ${ours} | ${theirs} | | ${target}: ${ours === target ? 'met' : 'NOT MET'} |`);
}

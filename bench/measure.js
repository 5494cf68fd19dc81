// @ts-check
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';

/** @param {number[]} values */
export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? NaN;

/**
 * Runs the contenders in turn, round after round, so that a busy moment falls on all alike. Returns their medians.
 * @template {string} Name
 * @param {number} rounds
 * @param {Record<Name, () => Promise<number>>} contenders
 */
export async function sideBySide(rounds, contenders) {
  const names = /** @type {Name[]} */ (Object.keys(contenders));
  const entries = names.map((name) => ({ name, samples: /** @type {number[]} */ ([]) }));
  // The first round warms the caches and is not counted.
  for (let round = 0; round <= rounds; round++)
    for (const { name, samples } of entries) samples.push(await contenders[name]());
  return /** @type {Record<Name, number>} */ (
    Object.fromEntries(entries.map(({ name, samples }) => [name, median(samples.slice(1))]))
  );
}

/** @param {() => Promise<unknown>} work */
export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/**
 * @param {string[]} words
 * @param {NodeJS.ProcessEnv} env
 */
export async function output([command = '', ...args], env = {}) {
  const child = spawn(command, args, { env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'pipe'] });
  const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'exit')]);
  if (code !== 0) throw new Error(`${command} failed: ${stderr}`);
  return stdout.trim();
}

/**
 * The time of one run, from a shell's loop: starting a process from Node costs more than a quick command takes.
 * @param {number} runs
 * @param {string[]} command
 * @param {NodeJS.ProcessEnv} env
 */
export async function inShellLoop(runs, command, env = {}) {
  const loop = `start=$EPOCHREALTIME; for ((run = 0; run < ${runs}; run++)); do "$@" >/dev/null || exit; done; echo $start $EPOCHREALTIME`;
  const [start, end] = (await output(['bash', '-c', loop, 'bash', ...command], { ...env, LC_NUMERIC: 'C' })).split(' ');
  return ((Number(end) - Number(start)) * 1000) / runs;
}

/** @param {number} value */
const figure = (value) => (Number.isInteger(value) || value >= 1000 ? value.toFixed(0) : value.toPrecision(3));

/**
 * Prints one row of the table.
 * @param {string} measure
 * @param {number} ours
 * @param {number} theirs
 * @param {string} unit
 * @param {number} [target] The highest ratio that meets the goal.
 */
export function report(measure, ours, theirs, unit, target) {
  const ratio = ours / theirs;
  const verdict = target === undefined ? '' : `${figure(target)} or less: ${ratio <= target ? 'met' : 'NOT MET'}`;
  console.log(
    `| ${measure} | ${figure(ours)} ${unit} | ${figure(theirs)} ${unit} | ${ratio.toPrecision(3)} | ${verdict} |`,
  );
}

/**
 * @param {string} measure
 * @param {number} amount
 * @param {string} unit
 * @param {number} limit
 */
export function reportAmount(measure, amount, unit, limit) {
  console.log(`| ${measure} | ${figure(amount)} ${unit} | | | under ${limit}: ${amount < limit ? 'met' : 'NOT MET'} |`);
}

/**
 * @param {string} measure
 * @param {number} ours
 * @param {number | ''} theirs
 * @param {number} target
 */
export function reportCount(measure, ours, theirs, target) {
  console.log(`| ${measure} | ${ours} | ${theirs} | | ${target}: ${ours === target ? 'met' : 'NOT MET'} |`);
}

import type { Readable } from 'node:stream';

/** Chromium's own log below FATAL, and the complaints of the desktop and graphics libraries that it loads. */
const NOISE =
  /^\[[\d:]*\d{4}\/[\d.]+:(INFO|WARNING|ERROR|VERBOSE\d)\b|^\(\S+:\d+\): .*(WARNING|CRITICAL|DEBUG)|^(Gtk|Gdk|GLib\S*)-Message|^(libva|libEGL|MESA|ALSA|Fontconfig|Xlib|VMware|vaInitialize|Warning: (vk|loader|terminator))|^\s*$/;
const HELD_LINES = 30;

export const isNoise = (line: string) => NOISE.test(line);

/** Passes on all of a stream but its noise. The function returned prints the last of that, to explain a crash. */
export function filterNoise(stream: Readable): () => void {
  let held: string[] = [];
  let rest = '';
  stream.setEncoding('utf8').on('data', (chunk: string) => {
    const lines = (rest + chunk).split('\n');
    rest = lines.pop() ?? '';
    for (const line of lines) {
      if (isNoise(line)) held = [...held.slice(1 - HELD_LINES), line];
      else console.error(line);
    }
  });
  return () => [...held, rest].filter((line) => line.trim()).forEach((line) => console.error(line));
}

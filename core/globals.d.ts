/** The version in package.json, filled in by the build. */
declare const APP_VERSION: string;

declare module 'shell-quote/parse' {
  import { parse } from 'shell-quote';
  export default parse;
}

declare module 'cross-spawn/lib/util/escape' {
  export function batchCommand(path: string): string;
  export function batchArgument(word: string): string;
}

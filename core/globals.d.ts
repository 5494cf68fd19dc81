/** The version in package.json, filled in by the build. */
declare const APP_VERSION: string;

declare module 'shell-quote/parse' {
  import { parse } from 'shell-quote';
  export default parse;
}

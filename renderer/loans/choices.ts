// What the dialogs about loans offer.
import { spanLabel, TOOL_KINDS, type ToolKind } from '../../core/loans';

const HOUR = 3600;
export const DAY = 24 * HOUR;
export const USUAL_SPAN = String(8 * HOUR);
export const SPANS = [HOUR, 8 * HOUR, 7 * DAY, 30 * DAY, 90 * DAY].map(
  (seconds) => [String(seconds), spanLabel(seconds)] as const,
);

export const TOOL_NAMES: Record<ToolKind, string> = { postman: 'Postman', mcp: 'MCP server', script: 'Script' };
export const TOOLS = TOOL_KINDS.map((kind): [ToolKind, string] => [kind, TOOL_NAMES[kind]]);

export interface Reply {
  status: number;
  headers: Record<string, string>;
  body: string;
}

export const json = (value: unknown, status = 200): Reply => ({
  status,
  headers: { 'content-type': 'application/json;charset=UTF-8' },
  body: JSON.stringify(value),
});

export const html = (content: string, status = 200): Reply => ({
  status,
  headers: { 'content-type': 'text/html;charset=UTF-8' },
  body: `<!doctype html><title>Zoho simulator</title><body style="font:16px system-ui;margin:15vh auto;max-width:32em">${content}`,
});

export const escapeHtml = (text: string) => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

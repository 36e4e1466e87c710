import { createHash } from 'node:crypto';
import { markup, Markup } from './markup.js';
import { STYLE } from './style.js';

const hashOf = (text: string): string =>
  `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** A self-contained page. It loads nothing, and runs no script or style but its own. */
export function wholePage(title: string, body: Markup, script?: string): string {
  const scripts = script ? `; script-src ${hashOf(script)}` : '';
  const policy = `default-src 'none'; style-src ${hashOf(STYLE)}${scripts}`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>${title}</title>
<style>${new Markup(STYLE)}</style>
</head>
<body>
${body}${script && markup`\n<script>${new Markup(script)}</script>`}
</body>
</html>
`.source;
}

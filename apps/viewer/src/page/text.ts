import type { Ground, Patrol } from '../scene/index.js';

export interface PageContent {
  readonly title: string;
  readonly ground: Ground;
  readonly patrol: Patrol;
}

/** The page can fetch nothing but the tiles of an address that its reader gives. */
const POLICY =
  "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: https: http:";

/** JSON with no `<`, so that no text in it can end its element. */
function dataElement(id: string, json: string): string {
  return `<script type="application/json" id="${id}">${json.replaceAll('<', '\\u003c')}</script>`;
}

export function pageText(content: PageContent, assets: Record<'script' | 'style' | 'atlas', string>): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${content.title.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</title>
<link rel="icon" href="data:,">
<style>${assets.style}</style>
</head>
<body>
<noscript>This map needs JavaScript.</noscript>
${dataElement('content', JSON.stringify(content))}
${dataElement('atlas', assets.atlas)}
<script>${assets.script.replace(/<(?=\/script|!--)/gi, '\\x3c')}</script>
</body>
</html>
`;
}

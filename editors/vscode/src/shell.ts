// The preview's page before it has any label. No text of a job is ever put in here.

import { randomUUID } from "node:crypto";

/** `source` is the origin that serves the script and the style sheet. */
export function shell(source: string, script: string, style: string): string {
  const nonce = randomUUID();
  const policy = `default-src 'none'; img-src data:; style-src ${source}; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>Label preview</title>
<link rel="stylesheet" href="${style}">
</head>
<body><script nonce="${nonce}" src="${script}"></script></body>
</html>`;
}

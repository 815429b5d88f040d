// Builds the playground, and serves it to this machine alone. Run: npm run playground -- [PORT]
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buildPage } from './build.js';

const page = buildPage();
writeFileSync(new URL('index.html', import.meta.url), page);

const server = createServer((_, response) =>
  response.setHeader('Content-Type', 'text/html; charset=utf-8').end(page),
);
server.listen(Number(process.argv[2] ?? 0), '127.0.0.1', () => {
  const { port } = server.address() as AddressInfo;
  console.log(`Open http://127.0.0.1:${port}/ or the file playground/index.html. End with Ctrl-C.`);
});

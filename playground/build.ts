import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const beside = (file: string): string => fileURLToPath(new URL(file, import.meta.url));
const bundle = (file: string): string =>
  buildSync({ entryPoints: [beside(file)], bundle: true, minify: true, write: false }).outputFiles[0]?.text ??
  '';
const allow = (content: string): string =>
  `'sha256-${createHash('sha256').update(content).digest('base64')}'`;

/** The playground as one file, whose policy lets the browser load and send nothing. */
export function buildPage(): string {
  const [script, style] = [bundle('main.ts'), bundle('style.css')];
  const policy = `default-src 'none'; form-action 'none'; script-src ${allow(script)}; style-src ${allow(style)}`;
  return readFileSync(beside('page.html'), 'utf8')
    .replace(
      '<!-- head -->',
      () => `<meta http-equiv="Content-Security-Policy" content="${policy}"><style>${style}</style>`,
    )
    .replace('<!-- script -->', () => `<script>${script}</script>`);
}

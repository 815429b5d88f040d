// Takes the README's picture of the playground. Run: npx tsx playground/picture.ts [PATH-OF-CHROMIUM]
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { buildPage } from './build.js';

const browser = await chromium.launch({
  executablePath: process.argv[2] ?? '/usr/bin/chromium',
  args: ['--disable-background-networking', '--disable-component-update'],
});
const page = await browser.newPage({ viewport: { width: 940, height: 790 } });
await page.setContent(buildPage());
await page.screenshot({ path: fileURLToPath(new URL('../docs/playground.png', import.meta.url)) });
await browser.close();

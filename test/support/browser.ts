import { chromium } from 'playwright-core';
import { findProgram, needs } from './programs.js';

/** A page in the machine's own Chromium, closed when the test ends. */
export async function openPage(context, options = {}) {
  needs(context, 'chromium');
  const browser = await chromium.launch({
    executablePath: findProgram('chromium'),
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--disable-quic',
    ],
  });
  context.onTestFinished(() => browser.close());
  return browser.newPage(options);
}

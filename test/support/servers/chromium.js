import { chromium } from 'playwright-core';

export const CHROMIUM = '/usr/bin/chromium';

// No name or address resolves but loopback's, so neither a page nor the browser's own services can
// reach anything else.
const LOOPBACK_ONLY = [
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
];

/**
 * Starts headless Chromium, and gives Playwright's `Browser`. It is driven through a pipe, and ends
 * with this process if it is not closed before. Start it once for a test file.
 *
 * @example
 * const page = await (await startChromium()).newPage();
 * await page.goto(server.url);
 */
export const startChromium = () =>
  chromium.launch({ executablePath: CHROMIUM, args: LOOPBACK_ONLY, timeout: 120_000 });

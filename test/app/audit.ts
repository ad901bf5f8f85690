import type { Page } from '@playwright/test';
import axe from 'axe-core';
import { expect } from './support/fixtures.ts';

async function expectNothingSerious(page: Page, scope: string, options: axe.RunOptions = {}) {
  const { violations } = await page.evaluate(
    ({ scope, options }) => (window as unknown as { axe: typeof axe }).axe.run(scope, options),
    { scope, options: { ...options, resultTypes: ['violations'] } as axe.RunOptions },
  );
  const findings = violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  expect.soft(findings, scope).toEqual([]);
}

/** Checks every rule in the theme on show, and then the colours, which alone differ, in the other. */
export async function audit(page: Page, scope: string) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  await expectNothingSerious(page, scope);
  const root = page.locator('html');
  const colorScheme = (await root.getAttribute('data-scheme')) === 'dark' ? 'light' : 'dark';
  await page.emulateMedia({ colorScheme });
  await expect(root).toHaveAttribute('data-scheme', colorScheme);
  await expectNothingSerious(page, scope, { runOnly: ['color-contrast', 'link-in-text-block'] });
}

import type { Locator, Page } from '@playwright/test';
import Papa from 'papaparse';
import { expect, type App } from './support/fixtures.ts';

/** What the journeys do and read in the window, by the roles and names that a user meets. */

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
export const field = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true });
export const notice = (page: Page) => page.getByLabel('Notice');
export const verdict = (page: Page) => page.getByRole('region', { name: 'Verdict' });
export const chart = (page: Page, title: string | RegExp) =>
  page.getByRole('figure', { name: title, exact: true }).getByRole('application');

export function showView(page: Page, name: string) {
  return page.getByRole('tab', { name }).click();
}

/** Waits for an adaptation to end, and for the comparison with uniform steps that follows it. */
export async function adapted(page: Page) {
  await expect(verdict(page)).toContainText(/^\s*Certified.*guaranteed.*uniform/s);
  await expect(button(page, 'Cancel')).toBeDisabled();
  return readVerdict(page);
}

export async function readVerdict(page: Page) {
  const text = await verdict(page).getByRole('status').innerText();
  const [, lower = 0, upper] = /(?:between (\S+) and|at most) ([\d.e-]+)/.exec(text);
  const steps = /in ([\d,]+) step/.exec(text)[1].replaceAll(',', '');
  return { text, lower: Number(lower), upper: Number(upper), steps: Number(steps) };
}

/** The pixels of a chart, once something has been drawn on it. */
export async function picture(surface: Locator) {
  await expect(surface.locator('[aria-live]')).toBeAttached();
  return surface.locator('canvas').evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
}

export async function changesFrom(surface: Locator, before: string) {
  await expect
    .poll(async () => (await picture(surface)) !== before, 'the chart changes')
    .toBe(true);
}

/** The text of each cell in the body of a table. */
export function tableRows(page: Page, caption: string | RegExp) {
  const table = page.getByRole('table', { name: caption }).first();
  return table.evaluate(({ tBodies }: HTMLTableElement) =>
    [...tBodies[0].rows].map((row) => [...row.cells].map((cell) => cell.innerText)),
  );
}

export async function exported(app: App, format: string) {
  await app.command('export');
  const file = await app.receiveFile(() => button(app.page, format).click());
  await button(app.page, 'Close').click();
  await expect(app.page.getByRole('dialog')).toBeHidden();
  return file;
}

export async function selectRange(page: Page, from: number, to: number) {
  for (const [name, value] of [
    ['From t', from],
    ['to', to],
  ] as const) {
    const input = page.getByRole('spinbutton', { name, exact: true });
    await input.fill(String(value));
    await input.blur();
  }
}

/** A chart's numbers by column, from its CSV file. */
export async function chartData(app: App, title: string): Promise<Record<string, number[]>> {
  const { text } = await app.receiveFile(() => button(app.page, `CSV of ${title}`).click());
  const [names, ...rows] = Papa.parse<string[]>(text.trim()).data;
  return Object.fromEntries(names.map((name, k) => [name, rows.map((row) => Number(row[k]))]));
}

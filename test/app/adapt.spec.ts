import { readMesh } from '../../src-core/exchange/index.ts';
import { expect, test } from './support/fixtures.ts';
import {
  adapted,
  button,
  changesFrom,
  chart,
  chartData,
  exported,
  field,
  picture,
  readVerdict,
  selectRange,
  showView,
  tableRows,
  verdict,
} from './window-page.ts';

test('editing a problem, adapting its mesh and reading the views @long', async ({ app, page }) => {
  await test.step('the first launch adapts smooth-pulse', async () => {
    const first = await adapted(page);
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('smooth-pulse');
    expect(first.upper).toBeLessThanOrEqual(1e-6);
    expect(first.text).toContain('× fewer than uniform');
  });

  await test.step('the slider replays the passes', async () => {
    const last = await adapted(page);
    const passes = await tableRows(page, 'Error bounds');
    const stepSizes = chart(page, 'Step size');
    const before = await picture(stepSizes);

    await page.getByRole('slider', { name: 'Replay' }).press('Home');
    await expect(verdict(page)).toContainText('Pass 1');
    expect((await readVerdict(page)).steps).toBe(Number(passes[0][1]));
    await changesFrom(stepSizes, before);

    await page.getByRole('slider', { name: 'Replay' }).press('End');
    expect(await adapted(page)).toEqual(last);
  });

  await test.step('the charts of time zoom together, and a chart exports as a PNG', async () => {
    await showView(page, 'Estimator');
    const [terms, sum] = [chart(page, 'Weighted terms'), chart(page, 'Running sum')];
    const whole = await picture(sum);
    await terms.hover();
    await expect(terms).toContainText(/time t = 0\.4\d*, step \d+/);
    await page.mouse.wheel(0, -100);
    await changesFrom(sum, whole);
    await button(page, 'Show all').click();
    await expect.poll(async () => (await picture(sum)) === whole).toBe(true);

    const { bytes } = await app.receiveFile(() => button(page, 'PNG of Running sum').click());
    expect(bytes.toString('latin1', 1, 4)).toBe('PNG');
    expect([bytes.readUInt32BE(16), bytes.readUInt32BE(20)]).toEqual([2160, 1200]);
    await showView(page, 'Mesh');
  });

  await test.step('an edit makes the run stale, a slider reruns it, and both can be undone', async () => {
    const original = await adapted(page);
    await field(page, 'Reaction').fill('1');
    await expect(verdict(page)).toContainText('Stale');
    await app.command('undo');
    await expect(field(page, 'Reaction')).toHaveValue('5*x + 6');
    expect(await adapted(page)).toEqual(original);

    await page.getByRole('slider', { name: 'height slider' }).press('End');
    await expect(field(page, 'height')).toHaveValue('100');
    expect(await adapted(page)).not.toEqual(original);
    await app.command('undo');
    await expect(field(page, 'height')).toHaveValue('50');
    expect(await adapted(page)).toEqual(original);
  });

  await test.step('a mesh is refined and coarsened by hand, with undo and redo', async () => {
    const original = await adapted(page);
    const { x, y, width, height } = await chart(page, 'Step size').boundingBox();
    await page.mouse.move(x + 0.6 * width, y + height / 3);
    await page.mouse.down();
    await page.mouse.move(x + 0.85 * width, y + height / 3, { steps: 3 });
    await page.mouse.up();
    const from = Number(await page.getByRole('spinbutton', { name: 'From t' }).inputValue());
    expect(from).toBeCloseTo(0.58, 1);

    await button(page, 'Refine').click();
    await expect(verdict(page)).not.toContainText(original.text);
    const refined = await readVerdict(page);
    expect(refined.steps).toBeGreaterThan(original.steps);
    expect(refined.upper).not.toBe(original.upper);

    await app.command('undo');
    expect(await adapted(page)).toEqual(original);
    await app.command('redo');
    await expect(verdict(page)).toContainText(refined.text);

    await selectRange(page, 0, 1);
    await button(page, 'Coarsen').click();
    await expect(verdict(page)).not.toContainText(refined.text);
    expect((await readVerdict(page)).steps).toBeLessThan(0.6 * refined.steps);
  });

  await test.step('an adaptation changes the charts pass by pass, and exports its mesh', async () => {
    const stepSizes = chart(page, 'Step size');
    await field(page, 'Tolerance').fill('2e-6');
    for (const pass of [1, 2]) {
      const before = await picture(stepSizes);
      await app.command('single-pass');
      await expect(verdict(page)).toContainText(`Pass ${pass}`);
      await expect(page.getByText('Paused')).toBeVisible();
      await changesFrom(stepSizes, before);
    }
    await button(page, 'Resume').click();
    const { steps, upper } = await adapted(page);
    expect(upper).toBeLessThanOrEqual(2e-6);

    const { mesh } = readMesh((await exported(app, 'CSV with contributions')).bytes, 1);
    expect(mesh).toHaveLength(steps + 1);
    const nodesIn = (from, to) => mesh.filter((t) => from < t && t < to).length;
    expect(nodesIn(0.65, 0.75)).toBeGreaterThan(nodesIn(0.2, 0.3));
  });

  await test.step('Compare gives the saving against uniform, and overlays pinned runs', async () => {
    const { steps } = await adapted(page);
    await app.command('pin');
    await showView(page, 'Compare');
    await expect(page.getByRole('region', { name: 'Saving' })).toContainText(
      /× fewer steps.*One solve/s,
    );
    const rows = await tableRows(page, 'against uniform');
    const [given, equalBound, equalSteps] = rows.map(([, steps, bound]) => ({
      steps: Number(steps.replaceAll(',', '')),
      bound: Number(bound),
    }));
    expect([given.steps, equalSteps.steps]).toEqual([steps, steps]);
    expect(equalBound.steps).toBeGreaterThan(steps);
    expect(equalBound.bound).toBeLessThanOrEqual(2e-6);
    expect(equalSteps.bound).toBeGreaterThan(given.bound);
    await expect(button(page, 'Radau IIA')).toBeVisible();

    await field(page, 'Name of pinned run 1').fill('baseline');
    await showView(page, 'Mesh');
    await page.getByRole('combobox', { name: 'Method' }).selectOption('radau');
    await app.command('run');
    expect((await adapted(page)).steps).toBeLessThan(steps);
    const { text } = await app.receiveFile(() => button(page, 'CSV of Step size').click());
    expect(text.split('\n')[0]).toContain('baseline');
  });

  await test.step('Cancel ends a long run and keeps its best result', async () => {
    await page.getByRole('combobox', { name: 'Method' }).selectOption('euler');
    await field(page, 'Tolerance').fill('1e-7');
    await app.command('run');
    await expect(verdict(page)).toContainText(/Pass \d/);
    await app.command('cancel');
    await expect(verdict(page)).toContainText('the run was cancelled');
    await expect(page.getByRole('progressbar')).toBeHidden();
  });

  await test.step('Remark 5 and a study show the paper’s convergence', async () => {
    await page.getByRole('combobox', { name: 'Method' }).selectOption('crank-nicolson');
    await field(page, 'Tolerance').fill('1e-6');
    await button(page, 'Gallery…').click();
    await app.answerUnsaved('discard', () => page.getByText('review', { exact: true }).click());
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('review');
    await adapted(page);

    await showView(page, 'Remark 5');
    await expect(chart(page, 'Efficiency')).toBeVisible();
    const efficiencies = (await tableRows(page, 'On uniform meshes')).map((row) => Number(row[3]));
    expect(efficiencies).toEqual(efficiencies.toSorted((a, b) => a - b));
    expect(efficiencies.at(-1)).toBeGreaterThan(0.8);
    expect(efficiencies.at(-1)).toBeLessThanOrEqual(1);

    await showView(page, 'Study');
    await expect(chart(page, 'Convergence')).toBeVisible();
    const rows = await tableRows(page, /time error and/);
    expect(Number(rows.at(-1)[2])).toBeCloseTo(2, 0);
    expect((await exported(app, 'Study as LaTeX')).text).toContain(rows.at(-1)[0]);
  });

  await test.step('a new problem is keyed in, corrected and certified', async () => {
    await showView(page, 'Mesh');
    await app.command('new');
    await expect(verdict(page)).toContainText('Press Run');
    await page.getByRole('radio', { name: 'keyed' }).check();

    const initial = field(page, 'Initial value');
    await initial.fill('2 + sinn(x)');
    await expect(initial).toHaveAttribute('aria-invalid', 'true');
    await expect(initial).toHaveAccessibleDescription(/sin/);
    await expect(page.locator('mark')).toHaveText('sinn');

    await field(page, 'New parameter').fill('k');
    await button(page, 'Add parameter').click();
    await field(page, 'Diffusion').fill('k');
    await initial.fill('sin(x)');
    await field(page, 'Right end').fill('pi/2');
    await page.getByRole('combobox', { name: 'Right' }).selectOption('neumann');
    await page.getByText('Exact solution').click();
    await field(page, 'Exact solution').fill('exp(-k t) sin(x)');
    await expect(page.getByRole('group', { name: 'Typeset equation' })).toContainText(
      'u(x,0)=sin(x)',
    );
    await initial.press('Enter');
    const { lower, upper } = await adapted(page);
    expect(upper).toBeLessThanOrEqual(1e-6);

    await showView(page, 'Solution');
    await page.getByRole('radio', { name: 'the run at T' }).check();
    const errors = (await chartData(app, 'Error at T'))['exact − U'];
    const trueError = Math.max(...errors.map(Math.abs));
    expect(trueError).toBeGreaterThanOrEqual(lower);
    expect(trueError).toBeLessThanOrEqual(upper);
  });

  await test.step('a theorem’s bound is never called guaranteed', async () => {
    await button(page, 'Options').click();
    await page.getByRole('combobox', { name: 'Bound to aim at' }).selectOption('theorem');
    await field(page, 'Tolerance').fill('1e-2');
    await app.command('run');
    await expect(verdict(page)).toContainText(/^\s*Estimate/);
    for (const view of ['Bounds', 'Solution']) {
      await showView(page, view);
      await expect(page.getByRole('main')).not.toContainText(/guaranteed (band|range|to)/);
    }
  });
});

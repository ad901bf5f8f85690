import { audit } from './audit.ts';
import { expect, test } from './support/fixtures.ts';
import {
  adapted,
  button,
  changesFrom,
  chart,
  field,
  picture,
  readVerdict,
  showView,
  verdict,
} from './window-page.ts';

const FIRST_CHARTS = {
  Mesh: 'Step size',
  Estimator: 'Weighted terms',
  Bounds: 'Theorems at T',
  'Remark 5': 'Efficiency',
  Solution: 'Certified solution',
  Study: 'Convergence',
  Outputs: 'Error against time',
  Compare: 'Work against precision',
};

// The page is the same in both hosts, and this is the slowest journey.
test('keyboard use and accessibility @browser', async ({ app, page }) => {
  test.slow();
  await test.step('the keyboard reaches every control and works the charts', async () => {
    const original = await adapted(page);
    const { keyboard } = page;
    const controls = await page.evaluateHandle(() => {
      const all = document.querySelectorAll(
        'button, input, select, textarea, summary, [role=application]',
      );
      const usable = [...all].filter(
        (control) =>
          control.checkVisibility() &&
          !control.matches(':disabled, [aria-selected=false], [type=radio]:not(:checked)'),
      );
      const unvisited = new Set(usable);
      document.addEventListener('focusin', ({ target }) => unvisited.delete(target as Element));
      return unvisited;
    });
    const count = await controls.evaluate(({ size }) => size);
    expect(count).toBeGreaterThan(50);
    const unvisited = () => controls.evaluate((set) => [...set].map(({ outerHTML }) => outerHTML));
    for (let k = 0; k < 2 * count && (await unvisited()).length > 0; k++)
      await keyboard.press('Tab');
    expect(await unvisited()).toEqual([]);

    await page.getByRole('tab', { name: 'Mesh' }).press('ArrowRight');
    await expect(page.getByRole('tab', { name: 'Estimator', selected: true })).toBeFocused();
    const terms = chart(page, 'Weighted terms');
    const whole = await picture(terms);
    for (const key of ['End', 'Home', 'ArrowRight']) await terms.press(key);
    await expect(terms).toContainText('step 2');
    await expect(page.getByRole('heading', { name: 'Step 2', exact: true })).toBeVisible();
    await keyboard.press('+');
    await changesFrom(terms, whole);
    const zoomed = await picture(terms);
    await keyboard.press('Shift+ArrowRight');
    await changesFrom(terms, zoomed);

    await page.getByRole('spinbutton', { name: 'From t' }).fill('0.5');
    for (const key of ['Tab', 'Tab', 'Enter']) await keyboard.press(key);
    await expect(verdict(page)).not.toContainText(original.text);
    expect((await readVerdict(page)).steps).toBeGreaterThan(original.steps);
  });

  await test.step('axe finds nothing serious in any view or dialog, in either theme', async () => {
    await app.command('undo');
    await app.command('pin');
    for (const [view, title] of Object.entries(FIRST_CHARTS)) {
      await showView(page, view);
      await expect(chart(page, title)).toBeVisible();
      if (view === 'Solution') await chart(page, title).click();
      if (view === 'Compare') await app.command('cancel');
      await audit(page, '[role=tabpanel]');
    }

    await showView(page, 'Mesh');
    await page.getByText('Green’s constants').click();
    await audit(page, 'aside');
    await page.getByRole('radio', { name: 'typed' }).check();
    await field(page, 'Equation').fill('u_t = k*u_xx + heat(t)');
    await button(page, 'Add table heat').click();
    await field(page, 'Rows').fill('t,a,b\n0,1,2\n1,3,4');
    await expect(button(page, 'Use this table')).toBeEnabled();
    await audit(page, 'dialog');
    await button(page, 'Use this table').click();
    await app.command('run');
    await audit(page, 'html');
    for (const name of ['Gallery…', 'Export…', 'Options', 'File']) {
      await button(page, name).click();
      await audit(page, 'dialog, :popover-open');
      await page.keyboard.press('Escape');
    }
  });
});

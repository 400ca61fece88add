// What the console's tests share.
import { expect } from 'vitest';

/** Waits until a part of the page says something, whatever the white space. */
export const says = (locator, text) =>
  expect
    .poll(async () => (await locator.innerText()).replace(/\s+/g, ' '), { timeout: 60_000 })
    [typeof text === 'string' ? 'toContain' : 'toMatch'](text);

export const field = (page, path) => page.locator(`[data-path="${path}"]`);

/** Types into the command bar. */
export async function command(page, text) {
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await page.keyboard.press('Control+k');
  await page.locator('[aria-label=Command]:focus').waitFor();
  await page.keyboard.type(text);
  await page.keyboard.press('Enter');
}

/** Types each value, and Enter after it, starting once the cursor is in a given field. */
export async function keyIn(page, path, ...values) {
  await page.locator(`[data-path="${path}"]:focus`).waitFor();
  for (const value of values) {
    await page.keyboard.type(value);
    await page.keyboard.press('Enter');
  }
}

export const paste = (locator, text) =>
  locator.evaluate((input, rows) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', rows);
    input.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  }, text);

export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const link = (page, name) => page.getByRole('link', { name, exact: true });

import type { KeyboardEvent } from 'react';

const STOPS = '[data-path]:not([readonly], :disabled), button[type=submit]';

export function focusOn(element: Element | null | undefined): void {
  if (element instanceof HTMLElement) element.focus();
  if (element instanceof HTMLInputElement) element.select();
}

export const stopsOf = (form: Element | null): HTMLInputElement[] => [
  ...(form?.querySelectorAll<HTMLInputElement>(STOPS) ?? []),
];

/** Where typing starts: past the required fields at the top that came filled in, unless all of them did. */
export function startOf(stops: readonly HTMLInputElement[]): HTMLInputElement | undefined {
  const isNew = stops.some(
    (one) =>
      one.ariaRequired && one.value === '' && (!one.dataset.path?.includes('.') || /^\w+\.0\./.test(one.dataset.path)),
  );
  return isNew ? stops.find((one) => !one.ariaRequired || one.value === '') : stops[0];
}

/** Enter moves on and Shift+Enter back, as on the terminal. Ctrl+Enter and Ctrl+S save. */
export function onFormKey(event: KeyboardEvent<HTMLFormElement>): void {
  const [form, from] = [event.currentTarget, event.target as HTMLInputElement];
  if (!form.contains(from)) return;
  if ((event.ctrlKey || event.metaKey) && (event.key === 'Enter' || event.key === 's')) {
    event.preventDefault();
    // Leaving the field settles what is typed in it.
    from.blur();
    form.requestSubmit();
    from.focus();
  } else if (event.key === 'Enter' && from.dataset.path !== undefined) {
    event.preventDefault();
    const stops = stopsOf(form);
    const isPicking = from.hasAttribute('aria-activedescendant');
    const skipped = from.value === '' && !isPicking ? from.dataset.skips : undefined;
    const later = stops.slice(stops.indexOf(from) + 1);
    focusOn(
      event.shiftKey
        ? stops[stops.indexOf(from) - 1]
        : later.find((one) => !skipped || !one.dataset.path?.startsWith(skipped)),
    );
  }
}

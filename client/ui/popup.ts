import { create } from '../base/browser/elements.ts';

/** A sheet under a button. Opening it closes the others, which `<details name>` does only from Safari 17.2. */
export function createPopup(className: string, summary: HTMLElement, sheet: HTMLElement): HTMLDetailsElement {
  const popup = create('details', { className: `popup ${className}` }, summary, sheet);
  summary.addEventListener('click', () => {
    for (const other of document.querySelectorAll<HTMLDetailsElement>('.popup')) {
      if (other !== popup) other.open = false;
    }
  });
  return popup;
}

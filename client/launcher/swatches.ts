import { COLOR_NAMES, type ColorName, SMOKE_COLORS } from '../../shared/sky/colors.ts';

/** Fills `parent` with a named radio button for each dye. Returns a reader of the one that is chosen. */
export function createSwatches(parent: HTMLElement, first: ColorName): () => ColorName {
  let chosen = first;

  for (const color of COLOR_NAMES) {
    const input = document.createElement('input');
    Object.assign(input, { type: 'radio', name: 'color', value: color, checked: color === first });
    input.style.setProperty('--dye', SMOKE_COLORS[color]);
    input.addEventListener('input', () => (chosen = color));

    const label = document.createElement('label');
    label.append(input, color.charAt(0).toUpperCase() + color.slice(1));
    parent.append(label);
  }
  return () => chosen;
}

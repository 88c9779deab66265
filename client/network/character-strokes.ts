import { type Shaped, type Stroke, characterOf } from '../../shared/effects/shapes.ts';

/** `unknown` is a character that the server's font lacks. */
export type StrokesAnswer = readonly Stroke[] | 'unknown' | 'unreachable';

const loaded = new Map<string, readonly Stroke[] | 'unknown'>();

/** Asks the server, once, for the lines with which it writes a character. */
export async function loadStrokes(character: string): Promise<StrokesAnswer> {
  if (!loaded.has(character)) {
    const response = await fetch(`/api/shapes?shape=${encodeURIComponent(character)}`).catch(() => undefined);
    const body = response?.ok ? await response.json().catch(() => undefined) : undefined;
    if (body) loaded.set(character, body.strokes);
    else if (response?.status === 404 || response?.status === 400) loaded.set(character, 'unknown');
  }
  return loaded.get(character) ?? 'unreachable';
}

/** Loads what `withLoadedStrokes` needs for these shells, one after another. False if there was nothing to load. */
export async function loadStrokesOf(shells: readonly Shaped[]): Promise<boolean> {
  const missing = new Set(
    shells.flatMap((shell) => characterOf(shell) ?? []).filter((each) => !loaded.has(each)),
  );
  for (const character of missing) await loadStrokes(character);
  return missing.size > 0;
}

/** With its character's lines, if they are here. */
export function withLoadedStrokes<Shell extends Shaped>(shell: Shell): Shell {
  const strokes = loaded.get(characterOf(shell) ?? '');
  return typeof strokes === 'object' ? { ...shell, strokes } : shell;
}

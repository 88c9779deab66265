import { type Shaped, completeShape, isShapeName } from '../../shared/effects/shapes.ts';
import type { NameFilter } from './name-filter.ts';

/** What an order and a launch have that a guest has made up. */
interface Signed extends Shaped {
  readonly name?: string;
  readonly message?: string;
}

/** With only the name and the message that others may see. */
export function withShownWords<Shell extends Signed>(shell: Shell, shown: NameFilter): Shell {
  return { ...shell, name: shown(shell.name), ...(shell.message && { message: shown(shell.message) }) };
}

/** A drawing or a character becomes a heart. */
export function withoutDrawing<Shell extends Signed>(shell: Shell): Shell {
  const isOwn = shell.shape === undefined ? shell.strokes !== undefined : !isShapeName(shell.shape);
  return isOwn ? { ...shell, ...completeShape({}) } : shell;
}

/** As a muted or banned guest's firework is shown. */
export function silenced<Shell extends Signed>(shell: Shell): Shell {
  return withoutDrawing(withShownWords(shell, () => undefined));
}

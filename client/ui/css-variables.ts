import type { CSSProperties } from 'react';

/** Custom properties for `style`, whose type lacks them. Values are text, since Preact adds `px` to a number. */
export function cssVariables(variables: Record<`--${string}`, string>): CSSProperties {
  return variables;
}

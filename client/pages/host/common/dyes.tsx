import type { ReactElement } from 'react';
import { COLOR_NAMES, type ColorName, SMOKE_COLORS } from '../../../../shared/effects/colors.ts';
import { nameColors } from '../../../base/text/describe.ts';
import { t } from '../../../base/text/language.ts';
import { cssVariables } from '../../../ui/css-variables.ts';

interface DyesProps {
  readonly label: string;
  readonly colors: readonly ColorName[];
  onToggle(color: ColorName): void;
}

/** A dot for each colour of smoke. The chosen ones are also named, for those who cannot tell the dots apart. */
export function Dyes({ label, colors, onToggle }: DyesProps): ReactElement {
  return (
    <fieldset className="dyes">
      <legend>
        {label} <b aria-hidden="true">{nameColors(colors)}</b>
      </legend>
      {COLOR_NAMES.map((color) => (
        <input
          key={color}
          type="checkbox"
          aria-label={t(`color.${color}`)}
          title={t(`color.${color}`)}
          style={cssVariables({ '--dye': SMOKE_COLORS[color] })}
          checked={colors.includes(color)}
          onChange={() => onToggle(color)}
        />
      ))}
    </fieldset>
  );
}

import type { ReactElement } from 'react';
import { clockTime } from '../../../shared/show/clock-time.ts';
import { describeChapter } from '../../base/text/describe.ts';
import { t } from '../../base/text/language.ts';
import { TIER_NAMES } from '../../smoke/tiers.ts';
import type { FilmedEvent } from './open-event.ts';
import { SHAPES, SOURCES, type Settings, shapeOf, sizeWithShortSide } from './plan/settings.ts';
import { lastSecondOf } from './plan/timeline.ts';
import { words } from './text.ts';

/** Pixels along the short side, and what such a size is called. */
const SIDES: Readonly<Record<number, string>> = { 360: '', 720: 'HD', 1080: 'Full HD', 1440: '', 2160: '4K' };

interface FieldsProps {
  readonly recordings: FilmedEvent['recordings'];
  readonly settings: Settings;
  readonly hidden: boolean;
  onChange(changes: Partial<Settings>): void;
}

export function SettingsFields({ recordings, settings, hidden, onChange }: FieldsProps): ReactElement {
  const { source, number, size, quality } = settings;
  const recording = recordings[source]!;
  const { parts } = recording;
  const shape = shapeOf(size);
  const side = Math.min(size.width, size.height);
  const sides = [...new Set([...Object.keys(SIDES).map(Number), side])].toSorted((a, b) => a - b);

  function sizeName(short: number): string {
    const { width, height } = short === side ? size : sizeWithShortSide(shape, short);
    return `${width} × ${height}${SIDES[short] ? ` (${SIDES[short]})` : ''}`;
  }

  return (
    <fieldset className="fields" hidden={hidden}>
      {recordings.show && recordings.replay && (
        <Radios
          legend={words().source}
          value={source}
          options={SOURCES.map((name) => [name, words().sources[name]])}
          onChange={(name) => onChange({ source: name, number: undefined })}
        />
      )}
      {parts.length > 1 && (
        <Select
          label={words().part}
          value={number ?? ''}
          options={[
            ['', words().everything],
            ...parts.map(
              (part) => [part.id, `${describeChapter(part)} (${clockTime(part.seconds, 0)})`] as const,
            ),
          ]}
          onChange={(id) => onChange({ number: id || undefined })}
        />
      )}
      <Radios
        legend={words().shape}
        value={shape}
        options={SHAPES.map((name) => [name, words().shapes[name]])}
        onChange={() => onChange({ size: { width: size.height, height: size.width } })}
      />
      <div className="pair">
        <Select
          label={words().size}
          value={String(side)}
          options={sides.map((short) => [String(short), sizeName(short)])}
          onChange={(short) => onChange({ size: sizeWithShortSide(shape, Number(short)) })}
        />
        <Select
          label={words().quality}
          value={quality}
          options={TIER_NAMES.map((name) => [name, t(`smoke.${name}`)])}
          onChange={(name) => onChange({ quality: name })}
        />
      </div>
      <div className="pair">
        {(['from', 'to'] as const).map((name) => (
          <label key={name}>
            {words()[name]}
            <input
              type="number"
              min={0}
              step="any"
              aria-describedby="range-hint"
              defaultValue={settings[name]}
              placeholder={String(name === 'to' ? Math.ceil(lastSecondOf(recording, number)) : 0)}
              onChange={({ target }) => onChange({ [name]: target.value ? target.valueAsNumber : undefined })}
            />
          </label>
        ))}
        <p id="range-hint" className="hint">
          {words().rangeHint}
        </p>
      </div>
    </fieldset>
  );
}

interface ChoiceProps<Value> {
  readonly value: Value;
  readonly options: readonly (readonly [Value, string])[];
  onChange(value: Value): void;
}

function Select<Value extends string>({
  label,
  value,
  options,
  onChange,
}: ChoiceProps<Value> & { label: string }): ReactElement {
  return (
    <label>
      {label}
      <select value={value} onChange={({ target }) => onChange(target.value as Value)}>
        {options.map(([name, text]) => (
          <option key={name} value={name}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

function Radios<Value extends string>({
  legend,
  value,
  options,
  onChange,
}: ChoiceProps<Value> & { legend: string }): ReactElement {
  return (
    <fieldset className="radios pair">
      <legend>{legend}</legend>
      {options.map(([name, text]) => (
        <label key={name}>
          <input type="radio" name={legend} checked={name === value} onChange={() => onChange(name)} />
          {text}
        </label>
      ))}
    </fieldset>
  );
}

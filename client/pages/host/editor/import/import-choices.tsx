import type { ReactElement, ReactNode } from 'react';
import { EFFECT_NAMES } from '../../../../../shared/effects/catalogue.ts';
import { COLOR_NAMES } from '../../../../../shared/effects/colors.ts';
import {
  COLUMNS,
  type Choices,
  type Column,
  FRAME_RATES,
  type Question,
  type Reading,
  TIME_READINGS,
} from '../../../../../shared/show/files/report/reading.ts';
import { nameOfEffect } from '../../../../base/text/describe.ts';
import { currentLanguage, t } from '../../../../base/text/language.ts';
import { Chooser } from '../../common/controls.tsx';
import { th } from '../../common/text.ts';
import { describePlace } from './import-rows.tsx';

interface ChoicesProps {
  readonly reading: Reading;
  readonly choices: Choices;
  onChoose(changes: Choices): void;
}

/** Names that are listed in one group. Those with the most rows come first. */
const MOST_QUESTIONS = 200;

/** Metres to the right. */
const PLACES = [-60, -40, -20, 0, 20, 40, 60];

/** Where the host says what a column or a name means, and how the times are meant. */
export function ImportChoices(props: ChoicesProps): ReactElement | null {
  const { reading, choices, onChoose } = props;
  const { questions, sheets, columns = [], times, frameRate, hasBlanks } = reading;
  const hasSheets = sheets !== undefined && sheets.names.length > 1;
  if (questions.length + columns.length === 0 && !hasSheets && !times) return null;

  const names = (title: string, wanted: (question: Question) => boolean, isOpen = false) => {
    const listed = questions.filter(wanted).toSorted((a, b) => b.rows - a.rows);
    return (
      listed.length > 0 && (
        <Group title={title} count={listed.length} isOpen={isOpen}>
          {listed.slice(0, MOST_QUESTIONS).map((question) => (
            <Meaning key={`${question.field} ${question.key}`} question={question} {...props} />
          ))}
        </Group>
      )
    );
  };

  return (
    <div className="import-choices">
      {hasSheets && (
        <Chooser
          label={th('import.sheet')}
          value={choices.sheet ?? sheets.chosen}
          options={sheets.names.map((name) => [name, name])}
          onChange={(sheet) => onChoose({ sheet, columns: undefined, times: undefined })}
        />
      )}
      {names(th('import.unknownNames'), ({ isUnknown }) => isUnknown, true)}
      {columns.length > 0 && (
        <Group title={th('import.columns')} isOpen>
          <Columns {...props} />
        </Group>
      )}
      {times && (
        <Chooser
          label={th('import.times')}
          value={choices.times ?? 'guess'}
          options={[
            [
              'guess',
              choices.times
                ? th('import.blank.guess')
                : th('import.guess', { guess: th(`import.time.${times}`) }),
            ],
            ...TIME_READINGS.map((name) => [name, th(`import.time.${name}`)] as const),
          ]}
          onChange={(chosen) => onChoose({ times: chosen === 'guess' ? undefined : chosen })}
        />
      )}
      {frameRate && (
        <Chooser
          label={th('import.frameRate')}
          value={String(choices.frameRate ?? frameRate)}
          options={[...new Set([...FRAME_RATES, frameRate])].map((rate) => [String(rate), String(rate)])}
          onChange={(rate) => onChoose({ frameRate: Number(rate) })}
        />
      )}
      {hasBlanks && (
        <Chooser
          label={th('import.blanks')}
          value={choices.blanks ?? 'guess'}
          options={(['guess', 'above', 'usual'] as const).map((name) => [name, th(`import.blank.${name}`)])}
          onChange={(blanks) => onChoose({ blanks: blanks === 'guess' ? undefined : blanks })}
        />
      )}
      {names(
        th('import.nearNames'),
        ({ isUnknown, field }) => !isUnknown && field !== 'position',
        columns.length === 0,
      )}
      {names(th('import.places'), ({ field }) => field === 'position', columns.length === 0)}
    </div>
  );
}

function Group({
  title,
  count,
  isOpen,
  children,
}: {
  title: string;
  count?: number;
  isOpen: boolean;
  children: ReactNode;
}): ReactElement {
  return (
    <details open={isOpen}>
      <summary>
        {title} {count && <small>{count}</small>}
      </summary>
      <div className="import-pairs">{children}</div>
    </details>
  );
}

function Columns({ reading: { columns = [] }, choices, onChoose }: ChoicesProps): ReactNode {
  const options = [...COLUMNS, 'ignore' as const].map((name) => [name, th(`import.column.${name}`)] as const);
  function choose(index: number, column: Column | 'ignore'): void {
    // One thing has one column.
    const others = [...(choices.columns ?? [])].filter(
      ([, other]) => other !== column || column === 'ignore',
    );
    onChoose({ columns: new Map([...others, [index, column]]) });
  }

  return columns.map(
    ({ heading, sample, column = 'ignore' as const }, index) =>
      (heading || sample) && (
        <div key={index} className={column === 'ignore' && !choices.columns?.has(index) ? 'open' : undefined}>
          <Chooser
            label={heading || th('import.unnamedColumn', { number: index + 1, sample })}
            value={choices.columns?.get(index) ?? column}
            options={options}
            onChange={(chosen) => choose(index, chosen)}
          />
        </div>
      ),
  );
}

function optionsFor(field: Question['field']): (readonly [string, string])[] {
  if (field === 'color') return COLOR_NAMES.map((name) => [name, t(`color.${name}`)]);
  if (field === 'position') return PLACES.map((x) => [String(x), describePlace([x, 0, 0])]);
  return [
    ...EFFECT_NAMES.map((name) => [name, nameOfEffect(name)] as const),
    ['marker', th('import.marker')],
    ['skip', th('import.skip')],
  ];
}

function Meaning({ question, choices, onChoose }: ChoicesProps & { question: Question }): ReactElement {
  const { field, key, text, guess, rows, isUnknown } = question;
  const chosen = choices[field]?.get(key);
  function choose(value: string): void {
    const meanings = new Map<string, unknown>(choices[field]);
    if (value === '') meanings.delete(key);
    else meanings.set(key, field === 'position' ? Number(value) : value);
    onChoose({ [field]: meanings });
  }

  const guessed = guess?.[currentLanguage()].replace(/^./, (first) => first.toUpperCase());
  const unanswered = guessed ? th('import.guess', { guess: guessed }) : th('import.choose');
  return (
    <div className={isUnknown && chosen === undefined ? 'open' : undefined}>
      <Chooser
        label={rows > 1 ? th('import.nameInRows', { name: text, rows }) : text}
        value={String(chosen ?? '')}
        options={[['', unanswered], ...optionsFor(field)]}
        onChange={choose}
      />
    </div>
  );
}

import { type ReactElement, type ReactNode, useRef, useState } from 'react';
import { SMOKE_COLORS } from '../../../../../shared/effects/colors.ts';
import { clockTime } from '../../../../../shared/show/clock-time.ts';
import type { Field, ReadRow, Reading } from '../../../../../shared/show/files/report/reading.ts';
import { degreesOf } from '../../../../../shared/show/patterns.ts';
import type { Cue, Position } from '../../../../../shared/show/show.ts';
import { nameColors, nameOfShell } from '../../../../base/text/describe.ts';
import { currentLanguage } from '../../../../base/text/language.ts';
import { Button, Check } from '../../common/controls.tsx';
import { describeAcross, describeLean } from '../../common/places.ts';
import { th } from '../../common/text.ts';

const PAGE_ROWS = 100;

/** Of one row's cues, so many are listed at first, and so many once it is opened. */
const LISTED_CUES = { closed: 3, open: 300 };

/** Characters of a cell. A cake that lists its tubes may have thousands. */
const LONGEST_SHOWN = 160;

const needsLook = ({ guesses, notices, problems }: ReadRow) =>
  guesses.length + notices.length + problems.length > 0;

export function describePlace([x, , z]: Position): string {
  const across = describeAcross(x);
  const depth = Math.abs(Math.round(z));
  return depth === 0 ? across : th(z < 0 ? 'import.further' : 'import.nearer', { across, metres: depth });
}

/** Each row of the file beside its cues. While some cannot be read, those come first. */
export function ImportRows({ reading: { rows } }: { reading: Reading }): ReactElement {
  const [isFiltered, setFiltered] = useState(false);
  const [wantedPage, setPage] = useState(0);
  const scroller = useRef<HTMLDivElement>(null);
  const shown = (isFiltered ? rows.filter(needsLook) : rows).toSorted(
    (a, b) => Math.sign(b.problems.length) - Math.sign(a.problems.length),
  );
  const pages = Math.max(1, Math.ceil(shown.length / PAGE_ROWS));
  const page = Math.min(wantedPage, pages - 1);
  function turn(step: number): void {
    setPage((page + step + pages) % pages);
    scroller.current!.scrollTo(0, 0);
  }

  return (
    <div className="import-rows">
      <div className="toolbar">
        <Check label={th('import.onlyMarked')} checked={isFiltered} onChange={setFiltered} />
        {pages > 1 && (
          <>
            <Button onClick={() => turn(-1)}>{th('import.previousPage')}</Button>
            <span>{th('import.page', { page: page + 1, pages })}</span>
            <Button onClick={() => turn(1)}>{th('import.nextPage')}</Button>
          </>
        )}
      </div>
      <div ref={scroller} tabIndex={0} role="group" aria-label={th('import.rows')}>
        <table>
          <thead>
            <tr>
              <th scope="col">{th('import.row')}</th>
              <th scope="col">{th('import.inFile')}</th>
              <th scope="col">{th('import.becomes')}</th>
            </tr>
          </thead>
          <tbody>
            {shown.slice(page * PAGE_ROWS, (page + 1) * PAGE_ROWS).map((row) => (
              <Row key={row.number} row={row} />
            ))}
          </tbody>
        </table>
      </div>
    </div>
  );
}

function Row({
  row: { number, cells, cues, markers, guesses, notices, problems },
}: {
  row: ReadRow;
}): ReactElement {
  const language = currentLanguage();
  const [isOpen, setOpen] = useState(false);
  const isLong = cues.length > LISTED_CUES.closed + 1;
  const listed = cues.slice(0, isLong && !isOpen ? LISTED_CUES.closed : LISTED_CUES.open);
  const isLeftOut = cues.length + markers.length + problems.length === 0;

  return (
    <tr className={problems.length > 0 ? 'bad' : undefined}>
      <th scope="row">{number}</th>
      <td className="cells">
        {cells.map(
          (cell, index) =>
            cell && (
              <bdi key={index}>{cell.length > LONGEST_SHOWN ? `${cell.slice(0, LONGEST_SHOWN)}…` : cell}</bdi>
            ),
        )}
      </td>
      <td>
        {listed.map((cue, index) => (
          <CueLine key={index} cue={cue} guesses={guesses} />
        ))}
        {isLong && (
          <button type="button" className="more" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
            <Guess isGuess={guesses.includes('count')}>
              {th('import.allCues', {
                count: cues.length,
                last: clockTime(cues.reduce((last, { time }) => Math.max(last, time), 0)),
              })}
            </Guess>
          </button>
        )}
        {markers.map((time) => (
          <p key={time} className="cue">
            <b>{clockTime(time)}</b> {th('import.marker')}
          </p>
        ))}
        {isLeftOut && <p className="hint">{th('import.noCue')}</p>}
        {problems.map(({ column, cause }, index) => (
          <p key={index} className="problem">
            {typeof column === 'string' && `${column}: `}
            {cause[language]}
          </p>
        ))}
        {notices.map((notice) => (
          <p key={notice.en} className="hint">
            {notice[language]}
          </p>
        ))}
      </td>
    </tr>
  );
}

function Guess({ isGuess, children }: { isGuess: boolean; children: ReactNode }): ReactElement {
  return isGuess ? <mark title={th('import.isGuess')}>{children}</mark> : <span>{children}</span>;
}

function CueLine({ cue, guesses }: { cue: Cue; guesses: readonly Field[] }): ReactElement {
  const { time, colors, size, position, aim } = cue;
  const part = (field: Field, content: ReactNode) => (
    <Guess isGuess={guesses.includes(field)}>{content}</Guess>
  );
  const degrees = Math.round(degreesOf(aim?.x ?? 0));
  return (
    <p className="cue">
      <b>{part('time', clockTime(time, Math.round(1000 * time) % 100 === 0 ? 1 : 2))}</b>{' '}
      {part('effect', nameOfShell(cue))}{' '}
      {part(
        'color',
        <>
          {colors.map((color, index) => (
            <i key={index} style={{ background: SMOKE_COLORS[color] }} />
          ))}
          {nameColors(colors)}
        </>,
      )}{' '}
      {part('size', th('import.size', { size }))} {part('position', describePlace(position))}{' '}
      {degrees !== 0 && part('aim', describeLean(degrees))}
    </p>
  );
}

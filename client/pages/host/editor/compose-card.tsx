import { type ReactElement, type ReactNode, useEffect, useRef, useState } from 'react';
import { useStore } from 'zustand';
import { type ColorName, SMOKE_COLORS } from '../../../../shared/effects/colors.ts';
import { clockTime } from '../../../../shared/show/clock-time.ts';
import {
  COMPOSE_LIMITS,
  LIVELINESS,
  PALETTES,
  type PaletteName,
} from '../../../../shared/show/compose/options.ts';
import { Choices } from '../common/choices.tsx';
import { ConsoleIcon } from '../common/console-icons.tsx';
import { Amount, Button, Card, Chooser } from '../common/controls.tsx';
import { Dyes } from '../common/dyes.tsx';
import { FileButton } from '../common/file-button.tsx';
import { nameOfNumber } from '../common/numbers.ts';
import { th } from '../common/text.ts';
import { wishes } from './composing.ts';
import type { Editing } from './editor-session.ts';
import { uploadSong } from './song.ts';

const PALETTE_NAMES = Object.keys(PALETTES) as PaletteName[];

/** The way from a song to a show: the number, its song, the colours, and the button. */
export function ComposeCard({ children, ...editing }: Editing & { children: ReactNode }): ReactElement {
  const { view, editors, number } = editing;
  const liveliness = useStore(wishes, (state) => state.liveliness);

  return (
    <Card title={th('compose.title')}>
      {view.numbers.length > 1 && (
        <Chooser
          label={th('compose.number')}
          value={number.id}
          options={view.numbers.map((each) => [each.id, nameOfNumber(view, each)])}
          onChange={(id) => editors.open(id)}
        />
      )}
      <Song {...editing} />
      <Colours />
      <Choices
        label={th('compose.liveliness')}
        className="segments"
        value={liveliness}
        choices={LIVELINESS.map((value) => ({ value, name: th(`compose.${value}`) }))}
        onChange={(value) => wishes.setState({ liveliness: value })}
      />
      <ComposeButtons {...editing} />
      {children}
    </Card>
  );
}

function Song(editing: Editing): ReactElement {
  const {
    session,
    editor,
    number: { id, music },
  } = editing;
  const isUploading = useStore(editor.activity, (state) => state.isUploading);
  const seconds = useStore(wishes, (state) => state.seconds);
  if (isUploading)
    return (
      <p className="song" role="status">
        {th('editor.uploading')} <progress aria-hidden="true" />
      </p>
    );

  const chooser = (
    <FileButton
      label={th(music ? 'compose.changeSong' : 'compose.chooseSong')}
      accept="audio/*"
      primary={!music}
      onFile={(file) => uploadSong(editing, file)}
    />
  );
  return music ? (
    <div className="song">
      <span title={music.name}>♪ {music.name}</span>
      {chooser}
      <Button
        label={th('editor.removeMusic', { name: music.name })}
        confirm={th('editor.removeMusicAsk', { name: music.name })}
        onClick={() => session.attempt(() => session.client.call('DELETE', `/numbers/${id}/music`))}
      >
        <ConsoleIcon name="remove" />
      </Button>
    </div>
  ) : (
    <>
      {chooser}
      <Amount
        label={th('compose.length')}
        value={seconds}
        min={COMPOSE_LIMITS.shortest}
        max={COMPOSE_LIMITS.longest}
        step={5}
        reading={(length) => clockTime(length, 0)}
        onCommit={(length) => wishes.setState({ seconds: length })}
      />
    </>
  );
}

function Stripes({ colors }: { colors: readonly ColorName[] }): ReactElement {
  return (
    <span>
      {colors.map((color) => (
        <i key={color} style={{ background: SMOKE_COLORS[color] }} />
      ))}
    </span>
  );
}

function Colours(): ReactElement {
  const colors = useStore(wishes, (state) => state.colors);
  const named = PALETTE_NAMES.find((name) => PALETTES[name] === colors);
  const [wantsOwn, setWantsOwn] = useState(false);
  const isOwn = wantsOwn || !named;

  function toggle(color: ColorName): void {
    const others = colors.filter((other) => other !== color);
    if (others.length > 0)
      wishes.setState({ colors: others.length < colors.length ? others : [...colors, color] });
  }

  return (
    <>
      <Choices<PaletteName | 'own'>
        label={th('compose.colours')}
        className="palettes"
        value={isOwn ? 'own' : named}
        choices={[
          ...PALETTE_NAMES.map((name) => ({
            value: name,
            name: th(`compose.${name}`),
            picture: <Stripes colors={PALETTES[name]} />,
          })),
          { value: 'own', name: th('compose.own'), picture: <span>…</span> },
        ]}
        onChange={(name) => {
          setWantsOwn(name === 'own');
          if (name !== 'own') wishes.setState({ colors: PALETTES[name] });
        }}
      />
      {isOwn && <Dyes label={th('compose.ownColours')} colors={colors} onToggle={toggle} />}
    </>
  );
}

function ComposeButtons({
  editor: { draft, composing, activity },
  number: { music },
}: Editing): ReactElement {
  const { progress, isUploading } = useStore(activity);
  const button = useRef<HTMLButtonElement>(null);
  // The button that chose the song has gone, and this is the next step.
  useEffect(
    () => void (isUploading === false && document.activeElement === document.body && button.current!.focus()),
    [isUploading],
  );
  const hasCues = useStore(draft.store).show.cues.length > 0;
  const { passage } = draft;
  const isBusy = progress !== undefined;

  // One button throughout, so that it keeps the keyboard's focus.
  return (
    <>
      <Button
        ref={button}
        primary={!isBusy && !passage && (music !== undefined || hasCues)}
        disabled={isUploading}
        onClick={() => (isBusy ? composing.cancel() : composing.compose(music?.address))}
      >
        {th(isBusy ? 'import.cancel' : hasCues ? 'compose.another' : 'compose.make')}
      </Button>
      {passage && (
        <Button primary disabled={isUploading} onClick={() => composing.compose(music?.address, passage)}>
          {th('compose.redo', { from: clockTime(passage.from, 0), to: clockTime(passage.to, 0) })}
        </Button>
      )}
    </>
  );
}

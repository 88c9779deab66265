import { randomInt } from 'node:crypto';
import { PHYSICS } from '../../shared/flight/physics.ts';
import { unknownEvent } from '../event/errors.ts';
import type { ProgrammeNumber } from '../event/programme.ts';
import { type EventRecord, firstRecord, stagingOf } from '../event/record.ts';
import { prepareShow } from '../show/show-preparation.ts';
import { type Host, lockHost } from '../store/authority.ts';
import { type CreatedEvent, type Destination, Draft } from '../store/draft.ts';
import { EventContents } from '../store/event-contents.ts';
import { loadRecord } from '../store/event-rows.ts';
import { loadLastWind } from '../store/log-rows.ts';

interface DuplicateOptions {
  /** By default the original's. */
  readonly title?: string;
  /** The copy is made only if this host's secret still holds at the end. */
  readonly host?: Host;
}

/** A new event with another's programme, logo and settings, under a sky in which nothing has happened. */
export async function duplicateEvent(
  destination: Destination,
  code: string,
  { title, host }: DuplicateOptions,
): Promise<CreatedEvent> {
  const { db } = destination.storage;
  const original = await loadRecord(db, code);
  if (!original) throw unknownEvent();
  const { access, addedWords, sun, logo } = original;
  const contents = new EventContents(db, original);
  const settings = { ...original.settings, title: title ?? original.settings.title, isLocked: false };
  const wind = { ...original.wind, mean: (await loadLastWind(db, code)) ?? original.wind.mean };
  const firstShow = await prepareShow(await contents.show(original.numbers[0].id), PHYSICS);

  return Draft.create(destination, async (draft) => {
    // The cues first, since an open editor may save again at any moment.
    for (const { id } of original.numbers) await draft.addShow(id, await contents.show(id));
    const numbers: ProgrammeNumber[] = [];
    for (const { music, ...number } of original.numbers)
      numbers.push({
        ...number,
        music: music && { ...music, id: await draft.addMusic(contents.music(music)) },
      });

    const definition = { code: draft.code, title: settings.title, seed: randomInt(2 ** 32), wind };
    const record: EventRecord = {
      ...firstRecord(definition, destination.clock()),
      settings,
      access,
      addedWords,
      sun,
      numbers,
      number: numbers[0].id,
      logo: logo && (await draft.addLogo(await contents.logo(logo), logo.type)),
    };
    await draft.addEntries([{ kind: 'staging', time: 0, ...stagingOf(record, firstShow) }]);
    return draft.publish(
      record,
      { tick: 0, nextId: 1 },
      host && ((transaction) => lockHost(transaction, code, host)),
    );
  });
}

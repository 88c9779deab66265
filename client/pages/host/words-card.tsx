import type { ReactElement } from 'react';
import { HOST_LIMITS } from '../../../shared/protocol/host.ts';
import { printable } from '../../../shared/protocol/user-text.ts';
import { Button, Card, Check, Entry, type Hosting } from './common/controls.tsx';
import { th } from './common/text.ts';

/** Characters. So many fit one request in any script. */
const LONGEST_LIST = 3000;

/** The word filter's switch, and the host's own words for it. */
export function WordsCard({ session, view: { settings, addedWords } }: Hosting): ReactElement {
  function add(list: string): Promise<unknown> {
    const words = list
      .split(/[,，、;；]/)
      .map(printable)
      .filter(Boolean);
    const word = words.find(({ length }) => length > HOST_LIMITS.addedWord);
    return session.attempt(async () => {
      if (word) throw new Error(th('words.tooLong', { word, most: HOST_LIMITS.addedWord }));
      return session.client.act({ action: 'words', add: words });
    });
  }

  return (
    <Card title={th('words.title')}>
      <Check
        label={th('words.filters')}
        checked={settings.filtersWords}
        onChange={(filtersWords) => session.set({ filtersWords })}
      />
      <p className="hint">{th('words.hint')}</p>
      {settings.filtersWords && (
        <>
          <Entry label={th('words.add')} button={th('words.addButton')} most={LONGEST_LIST} onSubmit={add} />
          <ul className="list added-words">
            {addedWords.map((word) => (
              <li key={word}>
                <Button
                  label={th('words.remove', { word })}
                  onClick={() => session.act({ action: 'words', remove: [word] })}
                >
                  <bdi>{word}</bdi> ×
                </Button>
              </li>
            ))}
          </ul>
        </>
      )}
    </Card>
  );
}

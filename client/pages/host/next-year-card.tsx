import { type ReactElement, useRef } from 'react';
import { eventFileName } from '../../../shared/protocol/event-file.ts';
import { HOST_LIMITS } from '../../../shared/protocol/host.ts';
import { saveFile } from '../../base/browser/save-file.ts';
import { t } from '../../base/text/language.ts';
import { request } from '../../network/host-client.ts';
import { PAGE_API, goToConsole, keyHeaderOf } from '../../ui/new-events.ts';
import { OpenEventButton } from '../../ui/open-event-button.tsx';
import { useNeedsKey } from '../../ui/use-needs-key.ts';
import { WorkButton, WorkStatus, useWork } from '../../ui/work.tsx';
import { Card, type Hosting } from './common/controls.tsx';
import { th } from './common/text.ts';
import './next-year-card.css';

/** So that the two can be told apart in "Your events". */
function copyTitleOf(title: string): string {
  const room = HOST_LIMITS.title - th('nextYear.copyTitle', { title: '' }).length;
  return th('nextYear.copyTitle', { title: title.slice(0, room) });
}

/** Duplicating the event, saving it as a file, and opening a saved one. */
export function NextYearCard({ session: { client }, view: { settings, access } }: Hosting): ReactElement {
  const needsKey = useNeedsKey();
  const keyField = useRef<HTMLInputElement>(null);
  const work = useWork();
  const route = `/events/${encodeURIComponent(client.code)}`;

  async function duplicate(): Promise<void> {
    const response = await request(PAGE_API, `${route}/duplicate`, client.secret, {
      method: 'POST',
      body: JSON.stringify({ title: copyTitleOf(settings.title) }),
      headers: keyHeaderOf(keyField.current?.value),
      isLong: true,
    });
    goToConsole(await response.json());
  }

  async function save(): Promise<() => string> {
    const response = await request(PAGE_API, `${route}/file`, client.secret, { method: 'GET', isLong: true });
    const file = await response.blob().catch(() => Promise.reject(new Error(th('nextYear.cutShort'))));
    const name = eventFileName(settings.title);
    // A browser may add .zip to the name of a file that has that type.
    saveFile(file.slice(0, file.size, 'application/octet-stream'), name);
    return () => th('nextYear.saved', { name });
  }

  return (
    <Card title={th('nextYear.title')}>
      {needsKey && (
        <label className="field">
          {t('home.key')}
          <input ref={keyField} type="password" required />
        </label>
      )}
      <div className="next-year">
        <WorkButton
          work={work}
          keyField={keyField}
          onClick={() => work.run(() => th('nextYear.duplicating'), duplicate)}
        >
          {th('nextYear.duplicate')}
        </WorkButton>
        <p className="hint">{th('nextYear.duplicateHint')}</p>
        <WorkButton work={work} onClick={() => work.run(() => th('nextYear.saving'), save)}>
          {th('nextYear.save')}
        </WorkButton>
        <p className="hint">{th('nextYear.saveHint')}</p>
        <OpenEventButton label={th('nextYear.open')} work={work} keyField={keyField} />
        <p className="hint">{th('nextYear.openHint')}</p>
      </div>
      {access !== 'open' && <p className="hint">{th(`nextYear.${access}`)}</p>}
      <WorkStatus work={work} />
    </Card>
  );
}

import { type ChangeEvent, type ReactElement, useRef, useState } from 'react';
import { createPortal } from 'react-dom';
import { Logo } from '../../ui/logo.tsx';
import { Button, Card, type Hosting } from './common/controls.tsx';
import { th } from './common/text.ts';
import { shrinkPicture } from './shrink-picture.ts';

export function LogoCard({ session, view: { info } }: Hosting): ReactElement {
  const picker = useRef<HTMLInputElement>(null);
  const [isSending, setSending] = useState(false);

  async function upload({ target }: ChangeEvent<HTMLInputElement>): Promise<void> {
    const file = target.files?.[0];
    if (!file) return;
    target.value = '';
    setSending(true);
    await session.attempt(async () => {
      const picture = await shrinkPicture(file).catch((cause: unknown) => {
        throw new Error(th('logo.unreadable', { name: file.name }), { cause });
      });
      await session.client.call('PUT', '/logo', picture);
    });
    setSending(false);
  }

  return (
    <Card title={th('logo.title')}>
      <div className="row">
        <Logo address={info.logo} />
        <p className="hint" role="status">
          {th(isSending ? 'logo.sending' : 'logo.hint')}
        </p>
      </div>
      <div className="row">
        <Button onClick={() => picker.current!.click()}>
          {th(info.logo ? 'logo.change' : 'logo.choose')}
        </Button>
        {info.logo && (
          <Button onClick={() => session.attempt(() => session.client.call('DELETE', '/logo'))}>
            {th('logo.remove')}
          </Button>
        )}
      </div>
      {createPortal(
        <input ref={picker} type="file" accept="image/*" hidden onChange={upload} />,
        document.body,
      )}
    </Card>
  );
}

import { type ReactElement, useState } from 'react';
import { Logo } from '../../ui/logo.tsx';
import { Button, Card, type Hosting } from './common/controls.tsx';
import { FileButton } from './common/file-button.tsx';
import { th } from './common/text.ts';
import { shrinkPicture } from './shrink-picture.ts';

export function LogoCard({ session, view: { info } }: Hosting): ReactElement {
  const [isSending, setSending] = useState(false);

  async function upload(file: File): Promise<void> {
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
        <FileButton label={th(info.logo ? 'logo.change' : 'logo.choose')} accept="image/*" onFile={upload} />
        {info.logo && (
          <Button onClick={() => session.attempt(() => session.client.call('DELETE', '/logo'))}>
            {th('logo.remove')}
          </Button>
        )}
      </div>
    </Card>
  );
}

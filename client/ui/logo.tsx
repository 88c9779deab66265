import { type ReactElement, useState } from 'react';
import { backingOf } from '../base/browser/logo-backing.ts';
import { t } from '../base/text/language.ts';

/** An event's logo, on a colour that it shows against. It takes no room until it has loaded. */
export function Logo({ address }: { address: string | undefined }): ReactElement | null {
  const [backing, setBacking] = useState<string>();
  if (!address) return null;
  return (
    <img
      className="logo"
      src={address}
      alt={t('invitation.logo')}
      hidden={!backing}
      style={{ background: backing }}
      onLoad={({ currentTarget }) => setBacking(backingOf(currentTarget))}
      onError={() => setBacking(undefined)}
    />
  );
}

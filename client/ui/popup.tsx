import type { ComponentProps, MouseEvent, ReactElement } from 'react';
import { Icon, type IconName } from './icon.tsx';

interface PopupProps extends ComponentProps<'details'> {
  readonly className: string;
  readonly icon: IconName;
  readonly label: string;
}

/** `<details name>` does this only from Safari 17.2. */
function closeOthers({ currentTarget }: MouseEvent): void {
  for (const popup of document.querySelectorAll<HTMLDetailsElement>('.popup')) {
    if (popup !== currentTarget.parentElement) popup.open = false;
  }
}

/** A round button that opens a sheet. Only one is open at a time. */
export function Popup({ className, icon, label, children, ...details }: PopupProps): ReactElement {
  return (
    <details className={`popup ${className}`} {...details}>
      <summary aria-label={label} title={label} onClick={closeOthers}>
        <Icon name={icon} />
      </summary>
      <div>{children}</div>
    </details>
  );
}

import { type ReactElement, type ReactNode, useEffect, useId, useRef } from 'react';
import { Button } from './controls.tsx';
import { th } from './text.ts';

interface ModalProps {
  readonly title: string;
  readonly className: string;
  readonly children: ReactNode;
  onClose(): void;
}

/** Escape closes it, and the focus goes back to where it was. */
export function Modal({ title, className, children, onClose }: ModalProps): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    dialog.current!.showModal();
    return () => opener?.focus();
  }, []);

  return (
    <dialog ref={dialog} className={className} aria-labelledby={id} onClose={onClose}>
      <h2 id={id}>{title}</h2>
      {children}
    </dialog>
  );
}

/** A small modal that has nothing to accept, and so only a button that closes it. */
export function Sheet({ title, children, onClose }: Omit<ModalProps, 'className'>): ReactElement {
  return (
    <Modal title={title} className="sheet" onClose={onClose}>
      {children}
      <Button onClick={onClose}>{th('close')}</Button>
    </Modal>
  );
}

import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { party } from '../../guest/party-news.ts';
import { useLoaded } from '../use-loaded.ts';
import type { SalvoCardProps } from './salvo-card.tsx';

const loadCard = () => import('./salvo-card.tsx');

/** Where the card for firing together shows. A guest who is alone never loads it. */
export function SalvoSlot(props: SalvoCardProps): ReactElement | undefined {
  const hasCompany = useStore(party, ({ news }) => news.friends > 0 || news.salvo !== undefined);
  const loaded = useLoaded(hasCompany, loadCard);
  return loaded && hasCompany ? <loaded.SalvoCard {...props} /> : undefined;
}

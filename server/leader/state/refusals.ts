import { refusal } from '../../../shared/protocol/messages.ts';

export const LAUNCHES_CLOSED = refusal('launches-closed', 'The host has closed the launches.');
export const WITHDRAWN = refusal('withdrawn', 'The order was taken back.');

// A released import path. New code imports ./user-text.ts.
export { printable } from './user-text.ts';

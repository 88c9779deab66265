// A released import path. New code imports ./avatars.ts.
export * from './avatars.ts';
export { AVATAR_POSES as STANCES } from './avatars.ts';

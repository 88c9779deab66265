import type { Plugin } from 'vite';
import { en } from '../client/text/en.ts';

/** An element with a `data-text` and nothing in it. */
const UNWRITTEN = /(data-text="([\w.-]+)"[^<>]*>)\s*(?=<\/)/g;

function textOf(key: string): string {
  const text = key.split('.').reduce<unknown>((group, name) => Object(group)[name], en);
  if (typeof text !== 'string')
    throw new Error(`A page names the text "${key}", which client/text/en.ts lacks.`);
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}

/** Writes the English into the pages, so that they can be read before their scripts have run, or without them. */
export function englishText(): Plugin {
  return {
    name: 'english-text',
    transformIndexHtml: (html) => html.replace(UNWRITTEN, (_, tag: string, key: string) => tag + textOf(key)),
  };
}

import type { Plugin } from 'vite';
import { en } from '../client/base/text/en.ts';
import { ja } from '../client/base/text/ja.ts';
import { otherPagesEn } from '../client/base/text/other-pages-en.ts';
import { OLDEST_BROWSERS } from '../shared/site/oldest-browsers.ts';

/** An element with a `data-text` and nothing in it. */
const UNWRITTEN = /(data-text="([\w.-]+)"[^<>]*>)\s*(?=<\/)/g;

function textOf(key: string): string {
  const text = key
    .split('.')
    .reduce<unknown>((group, name) => Object(group)[name], { ...en, ...otherPagesEn });
  if (typeof text !== 'string')
    throw new Error(`A page names the text "${key}", which client/base/text/ lacks.`);
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}

/** In both languages, since it is read when no script has run to choose one. */
function slowStartNotice(): string {
  const browsers = Object.entries(OLDEST_BROWSERS).map((browser) => browser.join(' '));
  const paragraphs = Object.entries({ en, ja }).map(
    ([language, { start }]) =>
      `<p lang="${language}">${start.slow} <a href="/check" target="_top">${start.check}</a></p>`,
  );
  return `<div class="slow-start" role="alert">${paragraphs.join('')}<small>${browsers.join(' · ')}</small></div>`;
}

/** Writes the English into the pages, so that they can be read before their scripts have run, or without them. */
export function englishText(): Plugin {
  return {
    name: 'english-text',
    transformIndexHtml: (html) =>
      html
        .replace(UNWRITTEN, (_, tag: string, key: string) => tag + textOf(key))
        .replace('<!-- slow-start -->', slowStartNotice()),
  };
}

import { join } from 'node:path';
import { type Plugin, runnerImport } from 'vite';

/** Such as `<!-- prerender Launcher from ./pages/launcher/launcher.tsx -->`. */
const MARKER = /<!-- prerender (\w+) from (\S+) -->/g;

/** It is loaded with the component, so that both see the same texts. Node's own language is the machine's. */
const rendererOf = (name: string, path: string) => `
  import { createElement } from 'react';
  import { renderToStaticMarkup } from 'react-dom/server';
  import { currentLanguage, switchLanguage } from '/base/text/language.ts';
  import { ${name} } from ${JSON.stringify(path)};
  if (currentLanguage() !== 'en') switchLanguage();
  export default renderToStaticMarkup(createElement(${name}));`;

async function render(root: string, name: string, file: string): Promise<string> {
  const entry = join(root, 'prerender.js');
  const { module } = await runnerImport<{ default: string }>(entry, {
    root,
    oxc: { jsx: { runtime: 'automatic', development: false } },
    plugins: [
      {
        name: 'prerender-entry',
        resolveId: (id) => (id.endsWith('prerender.js') ? entry : null),
        load: (id) => (id === entry ? rendererOf(name, join(root, file)) : null),
      },
    ],
  });
  return module.default;
}

/** Writes a component's first render, in English and with no props, into a page. It shows until the scripts have run. */
export function prerender(): Plugin {
  let root: string;
  return {
    name: 'prerender',
    configResolved: (config) => void (root = config.root),
    async transformIndexHtml(html) {
      for (const [marker, name, file] of html.matchAll(MARKER)) {
        const markup = await render(root, name, file);
        html = html.replace(marker, () => markup);
      }
      return html;
    },
  };
}

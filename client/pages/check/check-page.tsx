import { type ReactElement, useEffect, useRef, useState } from 'react';
import { useStore } from 'zustand';
import { OLDEST_BROWSERS } from '../../../shared/site/oldest-browsers.ts';
import { copyFrom } from '../../base/browser/clipboard.ts';
import { currentLanguage, t } from '../../base/text/language.ts';
import { LanguageButton } from '../../ui/language-button.tsx';
import { useLanguage } from '../../ui/use-language.ts';
import { type Checks, type ChecksState, reportOf } from './checks.ts';
import { type Finding, type Grade, TOPICS, type Topic, gradeOf } from './finding.ts';
import { checkEn } from './text-en.ts';
import { checkJa } from './text-ja.ts';

const MARKS: Readonly<Record<Grade, string>> = { good: '✓', limited: '!', missing: '✕', neutral: '–' };

/** Without the first nothing works. Without the others a guest can still launch. */
const ESSENTIALS = ['connection', 'picture', 'smoke'] as const;

const words = () => ({ en: checkEn, ja: checkJa })[currentLanguage()];

function summaryOf({ findings }: ChecksState): keyof typeof checkEn.summary {
  const grades = ESSENTIALS.map((topic) => findings[topic] && gradeOf(topic, findings[topic]));
  if (grades[0] === 'missing') return 'cutOff';
  if (grades.includes('missing')) return 'launchOnly';
  return grades.includes(undefined) ? 'checking' : grades.includes('limited') ? 'limited' : 'ready';
}

export function CheckPage({ checks }: { checks: Checks }): ReactElement {
  const state = useStore(checks.store);
  useLanguage();
  const title = t('start.check');
  useEffect(() => void (document.title = `${title} · Enryu`), [title]);
  const browsers = Object.entries(OLDEST_BROWSERS).map((browser) => browser.join(' '));

  return (
    <main>
      <header>
        <a className="seal" href="/" lang="ja" aria-label={t('viewer.home')}>
          煙竜
        </a>
        <h1>{title}</h1>
        <LanguageButton />
      </header>
      <div className="summary" data-summary={summaryOf(state)}>
        <p role="status">{words().summary[summaryOf(state)]}</p>
        {state.secureUrl && (
          <>
            <p className="advice">
              {words().secure} {t('vr.warning')}
            </p>
            <a className="button primary" href={state.secureUrl}>
              {t('vr.openSecure')}
            </a>
          </>
        )}
      </div>
      <ul>
        {TOPICS.map((topic) => (
          <Row key={topic} topic={topic} finding={state.findings[topic]} checks={checks} />
        ))}
      </ul>
      <Report text={reportOf(state)} />
      <p className="advice">
        {words().oldest} {browsers.join(', ')}
      </p>
    </main>
  );
}

function Row({ topic, finding, checks }: { topic: Topic; finding?: Finding; checks: Checks }): ReactElement {
  const { title, results } = words()[topic];
  const grade = finding ? gradeOf(topic, finding) : 'neutral';
  const waiting = topic === 'sound' || topic === 'microphone' ? words()[topic].trying : words().checking;
  const [meaning, advice] = finding ? (results as Record<string, string[]>)[finding.result] : [waiting];

  return (
    <li data-topic={topic} data-grade={grade}>
      <span className="mark" aria-hidden="true">
        {finding ? MARKS[grade] : '…'}
      </span>
      <h2>{title}</h2>
      <div aria-live="polite">
        <p>{meaning}</p>
        {advice && <p className="advice">{advice}</p>}
      </div>
      {(topic === 'sound' || topic === 'microphone') && finding?.result !== 'insecure' && (
        <button
          className="button"
          type="button"
          aria-disabled={!finding}
          onClick={() => finding && void checks.run(topic)}
        >
          {words()[topic].act}
        </button>
      )}
    </li>
  );
}

function Report({ text }: { text: string }): ReactElement {
  const field = useRef<HTMLTextAreaElement>(null);
  const [answer, setAnswer] = useState<'copied' | 'notCopied'>();

  return (
    <section className="report">
      <h2 id="report">{words().report}</h2>
      <button
        className="button"
        type="button"
        onClick={async () => setAnswer((await copyFrom(field.current!)) ? 'copied' : 'notCopied')}
      >
        {words().copy}
      </button>
      <p role="status">{answer && words()[answer]}</p>
      <textarea ref={field} aria-labelledby="report" lang="en" rows={11} readOnly value={text} />
    </section>
  );
}

import { type XRStore, useXRSessionModeSupported } from '@react-three/xr';
import { type ReactElement, useState } from 'react';
import type { EventLinks } from '../../../../shared/site/event-links.ts';
import { t } from '../../../base/text/language.ts';

/** Enters VR where there is a headset. Over plain HTTP a browser hides its headset, so this says why. */
export function VrButton({ xr, links }: { xr: XRStore; links?: EventLinks }): ReactElement | null {
  const hasHeadset = useXRSessionModeSupported('immersive-vr');
  const [failure, setFailure] = useState<string>();

  if (!isSecureContext) return <WhyNoVr secureUrl={links?.secureWatchUrl} />;
  if (!hasHeadset) return null;

  function enter(): void {
    setFailure(undefined);
    xr.enterVR().catch((error: Error) => setFailure(t('vr.failed', { reason: error.message })));
  }

  return (
    <>
      {failure && (
        <p className="pane" role="alert">
          {failure}
        </p>
      )}
      <button className="button" type="button" onClick={enter}>
        {t('vr.enter')}
      </button>
    </>
  );
}

function WhyNoVr({ secureUrl }: { secureUrl?: string }): ReactElement {
  return (
    <details className="no-vr">
      <summary className="button">{t('vr.missing')}</summary>
      <div className="sheet">
        <p>{t('vr.why')}</p>
        <p>{t(secureUrl ? 'vr.warning' : 'vr.askHost')}</p>
        {secureUrl && (
          <a className="button primary" href={secureUrl} target="_top">
            {t('vr.openSecure')}
          </a>
        )}
      </div>
    </details>
  );
}

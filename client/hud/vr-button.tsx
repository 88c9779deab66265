import { type XRStore, useXRSessionModeSupported } from '@react-three/xr';
import { type ReactElement, useState } from 'react';
import type { EventLinks } from '../../shared/site/event-links.ts';

/** Enters VR where there is a headset. Over plain HTTP a browser hides its headset, so this points to HTTPS. */
export function VrButton({ xr, links }: { xr: XRStore; links: EventLinks }): ReactElement | null {
  const hasHeadset = useXRSessionModeSupported('immersive-vr');
  const [failure, setFailure] = useState<string>();

  if (!isSecureContext && links.secureWatchUrl) {
    return (
      <a className="button" href={links.secureWatchUrl}>
        VR needs HTTPS
      </a>
    );
  }
  if (!hasHeadset) return null;

  function enter(): void {
    setFailure(undefined);
    xr.enterVR().catch((error: Error) => setFailure(`VR did not start. ${error.message}`));
  }

  return (
    <>
      {failure && <p role="alert">{failure}</p>}
      <button className="button" type="button" onClick={enter}>
        Enter VR
      </button>
    </>
  );
}

import type { ViewerStore } from '../../guest/viewer-store.ts';

/** Keeps the store's `picture`, and calls back when the WebGL context is lost. Gives a function that stops it. */
export function watchContext(canvas: HTMLCanvasElement, store: ViewerStore, onLost: () => void): () => void {
  const listening = new AbortController();
  const { signal } = listening;
  function lose(): void {
    onLost();
    store.setState({ picture: 'lost' });
  }
  canvas.addEventListener('webglcontextlost', lose, { signal });
  canvas.addEventListener('webglcontextrestored', () => store.setState({ picture: 'shown' }), { signal });
  return () => listening.abort();
}

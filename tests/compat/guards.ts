/** Why the pages work in a browser that lacks some features. */
export interface Guard {
  /** Features by the file or library that uses them. Under `markup` they may be in any page or style. */
  readonly uses: Readonly<Record<string, readonly string[]>>;
  readonly how: string;
}

/** Read the source of a use before you add it here. */
export const GUARDS: readonly Guard[] = [
  {
    uses: {
      'client/pages/viewer/flat-fan.ts': ['event contextmenu'],
      'client/ui/shape-picker.tsx': ['<input autocapitalize>'],
      markup: ['cursor: crosshair'],
    },
    how: 'The first only keeps a menu away, and the others are hints to a keyboard and a mouse. A device without those ignores them.',
  },
  {
    uses: { 'libopus-wasm': ['.grow', 'Symbol.dispose'] },
    how: 'The first is of WebAssembly’s memory, which all have. The second only names a method, which nothing calls.',
  },
  {
    uses: {
      'client/smoke/gpu/device.ts': ['navigator.gpu', '.isFallbackAdapter', 'event uncapturederror'],
      'client/pages/bench/benchmark.ts': ['navigator.gpu', 'event uncapturederror'],
    },
    how: 'Read with `?.`, and the event only reports a fault. With no adapter the smoke is laid along paths, the steam is parcels, and the benchmark says what it needs.',
  },
  {
    uses: {
      'client/ui/launcher/trigger.ts': ['navigator.vibrate'],
      'client/ui/launcher/salvo-card.tsx': ['navigator.vibrate'],
      'client/ui/launcher/aiming.ts': ['DeviceOrientationEvent', 'DeviceOrientationEvent.requestPermission'],
      'client/xr/hand.ts': ['.hapticActuators', '.pulse'],
    },
    how: 'Read from an object that is always there, and called with `?.`.',
  },
  {
    uses: {
      'client/ui/launcher/aiming.ts': ['event touchstart'],
      'client/render/camera/look-controls.ts': ['event wheel'],
      '@pmndrs/pointer-events': ['event wheel'],
    },
    how: 'A device with no touch screen or no wheel never sends them. Pointer events aim and zoom on all.',
  },
  {
    uses: {
      'client/pages/check/device-checks.ts': ['navigator.xr'],
      'client/base/browser/wake-lock.ts': ['navigator.wakeLock'],
      'client/audio/audio-session.ts': ['navigator.audioSession'],
    },
    how: 'Tested before it is used. `/check` says what a device without it lacks.',
  },
  {
    uses: { '@pmndrs/xr': ['navigator.xr'], '@react-three/xr': ['navigator.xr'] },
    how: 'Compared with null, or read with `?.`. Without it no session is offered.',
  },
  {
    uses: {
      three: ['XRWebGLLayer', '.makeXRCompatible', '.getJointPose'],
      '@pmndrs/xr': ['XRWebGLLayer', '.fillPoses', '.touched'],
      '@react-three/xr': ['XRSpace'],
    },
    how: 'Reached only in an XR session, and joints only for an input that has a `hand`.',
  },
  {
    uses: {
      three: ['XRWebGLBinding', '.createProjectionLayer', '.getViewSubImage'],
      '@pmndrs/xr': ['XRMediaBinding', '.supportedFrameRates', '.updateTargetFrameRate', '.trackedSources'],
    },
    how: 'The bindings are tested with `typeof` and `in`. The rest are skipped where a session has no such list.',
  },
  {
    uses: {
      three: [
        '.requestVideoFrameCallback',
        '.cancelVideoFrameCallback',
        '.requestPaint',
        '.onpaint',
        '.forwardX',
        '.forwardY',
        '.forwardZ',
        '.upX',
        '.upY',
        '.upZ',
      ],
      '@pmndrs/xr': [
        'XRCylinderLayer',
        'XREquirectLayer',
        'XRRigidTransform',
        'XRRay',
        'XRSpace',
        '.getSubImage',
      ],
    },
    how: 'Only in `VideoTexture`, `HTMLTexture`, `AudioListener`, XR layers and hit tests, which the viewer does not use.',
  },
  {
    uses: {
      three: ['Float16Array', 'VideoFrame', 'AbortSignal.any'],
      'react-dom': ['navigation', 'navigator.connection'],
      scheduler: ['setImmediate'],
      preact: ['.moveBefore'],
      zod: ['Error.captureStackTrace', 'URL.canParse'],
      fflate: ['Error.captureStackTrace'],
      i18next: ['.getTextInfo'],
      'react-use-measure': ['event orientationchange'],
    },
    how: 'The library tests for it first.',
  },
  {
    uses: {
      'client/pages/film/file/codecs.ts': ['VideoEncoder'],
      mediabunny: [
        'VideoEncoder',
        'VideoDecoder',
        'VideoFrame',
        'EncodedVideoChunk',
        'AudioEncoder',
        'AudioDecoder',
        'AudioData',
        'EncodedAudioChunk',
      ],
    },
    how: 'With no `VideoEncoder` the film page says so. With no `AudioEncoder` it encodes AAC in WebAssembly, and with no `AudioDecoder` it uses `decodeAudioData`.',
  },
  {
    uses: {
      mediabunny: [
        'Symbol.dispose',
        'Symbol.asyncDispose',
        'SuppressedError',
        '.transfer',
        '.transferToFixedLength',
        '.resize',
      ],
    },
    how: "The library defines `Symbol.dispose` itself. `transfer` is a colour space's, and it tests for the rest first.",
  },
  {
    uses: { mediabunny: ['.imageSmoothingQuality'], 'client/pages/film/studio.tsx': ['<video playsinline>'] },
    how: 'The first is only for resizing frames, which the film page does not ask for. Only an iPhone needs the second.',
  },
  {
    uses: {
      'client/ui/keep/share.ts': ['navigator.canShare', 'navigator.share'],
      'client/ui/keep/file-panel.tsx': ['<video playsinline>'],
    },
    how: '`canShare` is called with `?.`, and without it a card is saved and a link copied. Only an iPhone needs the last.',
  },
  {
    uses: { '@colyseus/sdk': ['WebTransport', '.createWritable'] },
    how: 'Only for a server that offers the protocol "h3". Ours offers WebSockets.',
  },
  {
    uses: {
      three: ['.union', '.transfer'],
      '@react-three/fiber': ['.intersection', '.displayName'],
      '@pmndrs/pointer-events': ['.intersection'],
      '@pmndrs/xr': ['.states'],
      'react-use-measure': ['.resize'],
      'react-dom': ['.displayName', '.animation', '.popover', '<select is>'],
      preact: ['.displayName'],
      i18next: ['.revoke'],
      '@colyseus/schema': ['.isVisible'],
      zod: ['.contentEncoding'],
      mediabunny: ['.fileName', '.lineNumber'],
      hucre: ['.displayName', '.fileName'],
    },
    how: "A property of the library's own, which shares its name with a newer feature.",
  },
  {
    uses: {
      markup: [
        'cursor: default',
        'cursor: grab',
        'cursor: grabbing',
        'cursor: pointer',
        '<meta name="viewport">',
        '<input autocapitalize>',
      ],
      'client/ui/pairing-section.tsx': ['<input autocapitalize>'],
      'client/ui/pass-prompt.tsx': ['<input autocapitalize>'],
    },
    how: 'For a mouse or for a phone, and missing only on the other kind of device.',
  },
  {
    uses: {
      markup: [
        '<link rel="icon">',
        '<meta name="theme-color">',
        'scrollbar-width',
        'forced-color-adjust',
        'font-family: ui-monospace',
      ],
    },
    how: 'Only for looks. Safari forces no colours, and `monospace` follows `ui-monospace`.',
  },
  {
    uses: { markup: ['text-wrap'] },
    how: "It only evens out the lines of the poster's headings.",
  },
  {
    uses: { markup: ['@page'] },
    how: "Without it the poster is printed within the browser's margins. While it prints, the console takes its secret out of the address.",
  },
  {
    uses: { markup: ['<link rel="modulepreload">'] },
    how: 'It only quickens loading, and Vite adds a polyfill.',
  },
  {
    uses: {
      'client/pages/host/editor/preview.tsx': ['<iframe allow="autoplay">'],
      'client/pages/host/monitor.tsx': ['<iframe allow="autoplay">'],
    },
    how: 'Without it, sound starts at the first touch, as on any page.',
  },
];

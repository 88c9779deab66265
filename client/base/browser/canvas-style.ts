/** The colours of base.css, for what is painted on a canvas. */
export const CANVAS_COLORS = {
  indigo: '#1b2a52',
  indigoSoft: '#4d5a7d',
  paper: '#fbf7ee',
  paperShade: '#e6ddc9',
  vermilion: '#cf3a1f',
} as const;

export function canvasFont(pixels: number): string {
  return `600 ${pixels}px system-ui, 'Hiragino Sans', 'Noto Sans CJK JP', sans-serif`;
}

/** As `--font-display` in base.css. */
export function displayFont(pixels: number): string {
  return `600 ${pixels}px 'Hiragino Mincho ProN', 'Yu Mincho', 'Noto Serif CJK JP', 'Noto Serif JP', Georgia, serif`;
}

import { init } from 'echarts';
import { PNG } from 'pngjs';

export interface Series {
  readonly name: string;
  readonly points: readonly (readonly [number, number])[];
  /** Drawn as marks, not as a line. */
  readonly marks?: boolean;
}

/** An SVG. Each axis is named, and `logarithmic` applies to the upright one. */
export function plot({ title, x, y, logarithmic = false }, series: readonly Series[]): string {
  const chart = init(null, null, { renderer: 'svg', ssr: true, width: 720, height: 480 });
  const axis = { nameLocation: 'middle', nameGap: 38, scale: true, axisLine: { onZero: false } };
  chart.setOption({
    animation: false,
    backgroundColor: 'white',
    title: { text: title },
    legend: {},
    grid: { bottom: 100 },
    xAxis: { ...axis, name: x, nameGap: 26 },
    yAxis: { ...axis, name: y, type: logarithmic ? 'log' : 'value' },
    series: series.map(({ name, points, marks }) => {
      return { name, data: points, type: marks ? 'scatter' : 'line', showSymbol: false };
    }),
  });
  const svg = chart.renderToSVGString();
  chart.dispose();
  return svg;
}

/** A PNG of fields side by side, each given as rows from the bottom up. 0 is white and 1 is indigo. */
export function shadeFields(fields: readonly number[][][], zoom = 4): Buffer {
  const [rows, columns] = [fields[0].length, fields[0][0].length];
  const png = new PNG({ width: fields.length * columns * zoom, height: rows * zoom });

  for (let y = 0; y < png.height; y++) {
    for (let x = 0; x < png.width; x++) {
      const column = Math.floor(x / zoom);
      const value = fields[Math.floor(column / columns)][rows - 1 - Math.floor(y / zoom)][column % columns];
      const ink = Math.min(1, Math.max(0, value));
      png.data.set([255 - 228 * ink, 255 - 213 * ink, 255 - 173 * ink, 255], 4 * (y * png.width + x));
    }
  }
  return PNG.sync.write(png);
}

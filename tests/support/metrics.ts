/** A server's metrics, by name and labels as Prometheus writes them. */
export async function readMetrics(url: string): Promise<Record<string, number>> {
  const lines = (await (await fetch(`${url}/metrics`)).text()).split('\n');
  const samples = lines.filter((line) => /^\w/.test(line)).map((line) => line.split(/ (?=\S+$)/));
  return Object.fromEntries(samples.map(([name, value]) => [name, Number(value)]));
}

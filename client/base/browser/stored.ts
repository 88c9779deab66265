/** What this browser keeps under a name, or undefined. Storage may be switched off, and its contents may be anything. */
export function readStored(name: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(`enryu.${name}`) ?? 'null') ?? undefined;
  } catch {
    return undefined;
  }
}

/** False if the browser would not keep it. */
export function store(name: string, value: unknown): boolean {
  try {
    localStorage.setItem(`enryu.${name}`, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

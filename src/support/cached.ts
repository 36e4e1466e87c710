const MOST_CACHED = 200;

/** `build`, done once for each text that was met lately. A sweep sends the same expressions many times. */
export function cached<T>(build: (key: string) => T): (key: string) => T {
  const known = new Map<string, T>();
  return (key) => {
    if (known.size > MOST_CACHED) known.clear();
    if (!known.has(key)) known.set(key, build(key));
    return known.get(key) as T;
  };
}

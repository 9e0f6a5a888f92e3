/** Gives a function that tells whether any of some values differs from the last call's under that name. */
export function watch(): (name: string, ...values: unknown[]) => boolean {
  const seen = new Map<string, unknown[]>();
  return (name, ...values) => {
    const before = seen.get(name);
    seen.set(name, values);
    return !before || values.some((value, index) => value !== before[index]);
  };
}

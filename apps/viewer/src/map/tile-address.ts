// Where street tiles come from.

export const OPEN_STREET_MAP = 'https://tile.openstreetmap.org/{z}/{x}/{y}.png';
const STORED = 'sweepcover-tiles';
const PLACEHOLDER = /\{(?:[zxysr]|-y)\}/g;

/** The server that an address names, or undefined if tiles cannot be fetched with it. */
export function tileHost(address: string): string | undefined {
  const filled = address.replace(PLACEHOLDER, 'a');
  const complete = [/\{z\}/, /\{x\}/, /\{-?y\}/].every((part) => part.test(address));
  if (!complete || /[{}]/.test(filled) || !/^https?:/i.test(filled) || !URL.canParse(filled))
    return undefined;
  return new URL(filled).host;
}

/** An address may hold a key, so it stays in the browser and goes into no file. Storage may be barred. */
export function ownTileAddress(): string {
  try {
    return localStorage.getItem(STORED) ?? '';
  } catch {
    return '';
  }
}

/** A blank address forgets the one that was kept. */
export function keepTileAddress(address: string): void {
  try {
    if (address) localStorage.setItem(STORED, address);
    else localStorage.removeItem(STORED);
  } catch {
    // The address then lasts as long as the page.
  }
}

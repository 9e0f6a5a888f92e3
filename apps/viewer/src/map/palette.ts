export const ROUTE_COLOURS = 8;
const SHADES = 16;

/** The style sheet's colours, for the canvas. */
export interface Palette {
  readonly land: string;
  readonly sea: string;
  readonly border: string;
  readonly grid: string;
  readonly road: string;
  readonly ink: string;
  readonly muted: string;
  readonly accent: string;
  readonly danger: string;
  readonly surface: string;
  readonly font: string;
  readonly routes: readonly string[];
  /** From just visited to due. */
  readonly waits: readonly string[];
}

export function readPalette(element: Element): Palette {
  const style = getComputedStyle(element);
  const colour = (name: string): string => style.getPropertyValue(`--${name}`).trim();
  const shade = (index: number): string => {
    const place = (2 * index) / (SHADES - 1);
    const stop = Math.min(1, Math.floor(place));
    return `color-mix(in srgb, ${colour(`wait-${stop}`)}, ${colour(`wait-${stop + 1}`)} ${100 * (place - stop)}%)`;
  };
  return {
    land: colour('land'),
    sea: colour('sea'),
    border: colour('border'),
    grid: colour('grid'),
    road: colour('road'),
    ink: colour('ink'),
    muted: colour('muted'),
    accent: colour('accent'),
    danger: colour('danger'),
    surface: colour('surface'),
    font: colour('font'),
    routes: Array.from({ length: ROUTE_COLOURS }, (_, index) => colour(`route-${index}`)),
    waits: Array.from({ length: SHADES }, (_, index) => shade(index)),
  };
}

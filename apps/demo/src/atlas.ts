export const loadAtlas = async (): Promise<string> => (await import('@sweepcover/viewer/atlas')).atlas;

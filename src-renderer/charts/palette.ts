/** Okabe and Ito's colours, which stay apart under the common kinds of colour blindness. */
const HUES = {
  blue: '#0072b2',
  orange: '#e69f00',
  green: '#009e73',
  purple: '#cc79a7',
  sky: '#56b4e9',
  vermilion: '#d55e00',
};

const LIGHT = {
  ...HUES,
  plain: '#1d232b',
  grey: '#9aa3ae',
  text: '#525c68',
  grid: '#e9ecef',
  paper: '#ffffff',
};

const DARK: Palette = {
  ...HUES,
  blue: '#4ba3e3',
  sky: '#b4e1fa',
  plain: '#e4e8ed',
  grey: '#6f7985',
  text: '#a3adb9',
  grid: '#272d35',
  paper: '#171b21',
};

export type Palette = typeof LIGHT;
export type Colour = keyof typeof HUES | 'plain' | 'grey';
export const PALETTES = { light: LIGHT, dark: DARK };
export const FONT_FAMILY = 'Inter, system-ui, sans-serif';

/** The style of the k-th of several series: once the hues run out, they return dashed. */
export function nthStyle(k: number): { colour: Colour; dashed: boolean } {
  const colours = Object.keys(HUES) as Colour[];
  return { colour: colours[k % colours.length], dashed: k >= colours.length };
}

/** Equally spaced colours of viridis, by van der Walt and Smith (CC0). */
const VIRIDIS = [
  [68, 1, 84],
  [71, 45, 123],
  [59, 82, 139],
  [44, 114, 142],
  [33, 145, 140],
  [40, 174, 128],
  [94, 201, 98],
  [173, 220, 48],
  [253, 231, 37],
];

/** 256 opaque pixels along that scale, from its lowest level to its highest. */
export const HEAT_PIXELS = new Uint32Array(
  Uint8ClampedArray.from({ length: 4 * 256 }, (_, byte) => {
    const channel = byte % 4;
    const position = ((byte >> 2) / 255) * (VIRIDIS.length - 1);
    const [below, above] = [Math.floor, Math.ceil].map(
      (round) => VIRIDIS[round(position)][channel],
    );
    return channel === 3 ? 255 : below + (position % 1) * (above - below);
  }).buffer,
);

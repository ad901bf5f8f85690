/** Okabe and Ito's colours, which stay apart under the common kinds of colour blindness. */
const HUES = {
  blue: '#0072b2',
  orange: '#e69f00',
  green: '#009e73',
  purple: '#cc79a7',
  sky: '#56b4e9',
  vermilion: '#d55e00',
};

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

/** From blue through the paper's colour to red, so that zero fades into the page. */
const BLUE_TO_RED = {
  light: [
    [16, 68, 130],
    [96, 160, 208],
    [246, 246, 246],
    [232, 130, 96],
    [150, 24, 32],
  ],
  dark: [
    [160, 212, 255],
    [44, 116, 184],
    [32, 37, 44],
    [196, 76, 48],
    [255, 196, 160],
  ],
};

/** 256 opaque pixels along a scale of equally spaced colours, from its lowest level up. */
function pixelsOf(colours: number[][]): Uint32Array {
  const bytes = Uint8ClampedArray.from({ length: 4 * 256 }, (_, byte) => {
    const channel = byte % 4;
    const position = ((byte >> 2) / 255) * (colours.length - 1);
    const [below, above] = [Math.floor, Math.ceil].map(
      (round) => colours[round(position)][channel],
    );
    return channel === 3 ? 255 : below + (position % 1) * (above - below);
  });
  return new Uint32Array(bytes.buffer);
}

const LIGHT = {
  ...HUES,
  plain: '#1d232b',
  grey: '#9aa3ae',
  text: '#525c68',
  grid: '#e9ecef',
  paper: '#ffffff',
  sequential: pixelsOf(VIRIDIS),
  diverging: pixelsOf(BLUE_TO_RED.light),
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
  sequential: LIGHT.sequential,
  diverging: pixelsOf(BLUE_TO_RED.dark),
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

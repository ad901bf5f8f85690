<!-- The ends of a cut, for the pointer to take hold of and for the keyboard. The canvas draws them. -->
<script lang="ts">
  import { END_NAMES, movedCut } from './cuts.ts';
  import { ARROW_MOVES } from './plane-gestures.ts';
  import type { Layout } from './plot.ts';
  import { placeLabel } from './readout.ts';
  import type { ChartSpec, Cut, Grid } from './spec.ts';

  interface Props {
    spec: ChartSpec;
    grid: Grid;
    cut: Cut;
    layout: Layout;
    oncut: (cut: Cut) => void;
  }
  const HELP = 'Arrow keys move this end, and with Shift the whole cut.';
  const { spec, grid, cut, layout, oncut }: Props = $props();
  const { area, offsetOf, depthOf } = $derived(layout);

  function onkeydown(event: KeyboardEvent, end: number): void {
    if (!(event.key in ARROW_MOVES)) return;
    event.preventDefault();
    oncut(movedCut(grid, cut, event.shiftKey ? [0, 1] : [end], ARROW_MOVES[event.key]));
  }
</script>

{#each cut as place, end (end)}
  <button
    data-end={end}
    aria-label="End {END_NAMES[end]} of the cut, at {placeLabel(
      [spec.x.label, spec.y.label],
      place,
    )}"
    title={HELP}
    style:left="{area.left + offsetOf(place[0])}px"
    style:top="{area.top + depthOf(place[1])}px"
    onkeydown={(event) => onkeydown(event, end)}
  ></button>
{/each}

<style>
  button,
  button:hover:enabled {
    position: absolute;
    width: 24px;
    height: 24px;
    padding: 0;
    border: 0;
    border-radius: 50%;
    background: none;
    cursor: grab;
    translate: -50% -50%;
  }
</style>

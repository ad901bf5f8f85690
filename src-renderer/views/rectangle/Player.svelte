<!-- The time at which the maps are shown. -->
<script lang="ts">
  import { prefersReducedMotion } from 'svelte/motion';
  import type { Sequence } from '../../charts/spec.ts';
  import { useApp } from '../../state/context.ts';
  import { timeLabel } from './charts.ts';

  /** With reduced motion, play shows a few still pictures in turn. */
  const PACES = {
    smooth: { frames: 1, milliseconds: 80 },
    reduced: { frames: 5, milliseconds: 1000 },
  };
  const { sequence }: { sequence: Sequence } = $props();
  const { playback } = useApp();
  const times = $derived(sequence.x);
  const frame = $derived(playback.frameIn(times));
  const label = $derived(timeLabel(sequence, frame));

  // Each frame sets the timer of the next, so a slow machine falls behind and stays responsive.
  $effect(() => {
    if (!playback.playing) return;
    void frame;
    const { frames, milliseconds } = PACES[prefersReducedMotion.current ? 'reduced' : 'smooth'];
    const timer = setTimeout(() => playback.advance(times, frames), milliseconds);
    return () => clearTimeout(timer);
  });

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== ' ') return;
    event.preventDefault();
    playback.playOrPause(times);
  }
</script>

<div class="row" role="group" aria-label="Playback">
  <button onclick={() => playback.playOrPause(times)}>
    <svg viewBox="0 0 10 10" aria-hidden="true">
      <path d={playback.playing ? 'M1 0h3v10H1zM6 0h3v10H6z' : 'M1 0l8 5-8 5z'} />
    </svg>
    {playback.playing ? 'Pause' : 'Play'}
  </button>
  <input
    class="fill"
    type="range"
    min="0"
    max={times.length - 1}
    value={frame}
    aria-label="Time"
    aria-valuetext={label}
    oninput={(event) => playback.show(times[event.currentTarget.valueAsNumber])}
    {onkeydown}
  />
  <span>{label}</span>
</div>

<style>
  div {
    padding: 2px 8px 4px 0;
  }
  button {
    width: 72px;
    text-align: left;
  }
  svg {
    width: 10px;
    margin-right: 2px;
    fill: var(--accent);
  }
  span {
    min-width: 11ch;
    font-variant-numeric: tabular-nums;
    font-weight: 600;
    white-space: nowrap;
  }
</style>

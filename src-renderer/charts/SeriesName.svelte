<script lang="ts">
  import Tex from '../controls/Tex.svelte';
  import { useApp } from '../state/context.ts';
  import { PALETTES } from './palette.ts';
  import type { Series } from './spec.ts';

  const { label, tex, colour, shape = 'line', dashed }: Partial<Series> = $props();
  const { appearance } = useApp();
</script>

{#if colour}
  <span class="swatch {shape}" class:dashed style:color={PALETTES[appearance.scheme][colour]}
  ></span>
{/if}
{#if tex}<Tex {tex} output="html" />{/if}
<span class:spoken={tex}>{label}</span>

<style>
  .swatch {
    display: inline-block;
    flex: none;
    width: 14px;
    border-top: 2px solid;
    vertical-align: middle;
  }
  .spoken {
    position: absolute;
    width: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }
  .dashed {
    border-top-style: dashed;
  }
  .bars,
  .lane,
  .band {
    border-top: 8px solid;
  }
  .band {
    opacity: 0.4;
  }
  .dots {
    width: 0;
    border: 4px solid;
    border-radius: 50%;
  }
</style>

<script lang="ts">
  import { useApp } from '../state/context.ts';

  /** `text` says what would fill the space. */
  const { text = 'There is no run yet.' }: { text?: string } = $props();
  const { jobs } = useApp();
</script>

<p class="muted">{jobs.current ? `${jobs.current.label}…` : text}</p>

<style>
  p {
    display: grid;
    flex: 1;
    place-items: center;
    height: 100%;
    max-width: 70ch;
    margin: auto;
    padding: 20px;
    text-align: center;
  }
</style>

<script lang="ts">
  import { useApp } from '../state/context.ts';

  interface Props {
    /** What would fill the space. */
    text?: string;
    /** Why nothing can, whatever is being computed. */
    reason?: string;
  }
  const { text = 'There is no run yet.', reason }: Props = $props();
  const { jobs } = useApp();
</script>

<p class="muted">{reason || (jobs.current ? `${jobs.current.label}…` : text)}</p>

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

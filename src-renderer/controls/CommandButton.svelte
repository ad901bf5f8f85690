<script lang="ts">
  import { COMMANDS, type CommandId } from '../platform/platform.ts';
  import { useApp } from '../state/context.ts';

  interface Props {
    id: CommandId;
    label?: string;
    variant?: 'primary' | 'quiet';
  }
  const { id, label = COMMANDS[id].label, variant }: Props = $props();
  const { commands, platform } = useApp();
</script>

<button
  class={variant}
  title={platform.shortcutLabel(id)}
  disabled={commands.disabled.includes(id)}
  onclick={() => commands.execute(id)}
>
  {label}
</button>

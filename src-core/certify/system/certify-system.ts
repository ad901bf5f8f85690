import { InputError } from '../../input-error.ts';
import type { Pacer } from '../../pacer.ts';
import type { SystemGoal, SystemRecord } from './record.ts';

export async function certifySystem(_goal: SystemGoal, _pacer: Pacer): Promise<SystemRecord> {
  throw new InputError('equation', 'is not linear, and no history can be found for it yet');
}

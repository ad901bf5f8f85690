import { expose } from 'comlink';
import { FILE_TASKS } from './files.ts';

expose(FILE_TASKS);

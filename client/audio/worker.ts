import { expose } from 'comlink';
import { synthesise } from './voices.ts';

expose(synthesise);

import { expose } from 'comlink';
import { SmokeService } from './smoke-service.ts';

expose(new SmokeService());

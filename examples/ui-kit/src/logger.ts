import { caller } from '@callerinfo/runtime';

export class Logger {
  info(message: string, at = caller()): void {
    const member = [at.className, at.member].filter(Boolean).join('.');
    console.log(`info ${at.file}:${at.line} ${member}: ${message}`);
  }
}

export const logger = new Logger();

import { getSystemErrorMap } from 'node:util';
import { InfeasibleError } from '@sweepcover/bsc';
import { InputError, StoppedError } from '@sweepcover/graph-metric';
import { byFlag, isKey, SETTINGS } from '@sweepcover/settings';
import { CommanderError } from 'commander';
import { tell } from './terminal.js';

export const EXIT = { success: 0, noPlan: 1, badInput: 2, fault: 70, interrupted: 130 } as const;

/** Ctrl-C came before there was a plan to give. */
export class InterruptedError extends StoppedError {}

/** The system's words for a failed file operation, or undefined for any other error. */
function systemReason(error: unknown): string | undefined {
  return getSystemErrorMap().get((error as NodeJS.ErrnoException)?.errno ?? 0)?.[1];
}

/** Runs `work`, and puts `context` in front of the message if it meets bad input or a file operation fails. */
export async function within<T>(context: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const reason = error instanceof InputError ? asFlagMessage(error) : systemReason(error);
    throw reason === undefined ? error : new InputError(`${context}: ${reason}`);
  }
}

/** The libraries open a message with an option's name, which here is a flag. */
function asFlagMessage({ message, location: { option = '' } }: InputError): string {
  if (!isKey(option) || SETTINGS[option].unit === 'column') return message;
  return message.replace(new RegExp(String.raw`^${option}(\[\d+\])?(?= )`), byFlag(option));
}

function classify(error: unknown): [status: number, message: string] {
  if (error instanceof InputError) return [EXIT.badInput, asFlagMessage(error)];
  if (error instanceof InfeasibleError) return [EXIT.noPlan, error.message];
  if (error instanceof InterruptedError) return [EXIT.interrupted, 'interrupted before there was a plan'];
  if (error instanceof StoppedError)
    return [EXIT.noPlan, 'the time ran out before there was a plan: raise --time-limit'];
  if (systemReason(error)) return [EXIT.badInput, (error as Error).message];
  return [EXIT.fault, `a fault in sweepcover itself, please report it: ${String(error)}`];
}

/** Prints one line and sets the exit status. */
export function reportFailure(error: unknown): void {
  if (error instanceof CommanderError) {
    // Commander has already printed its line, the help or the version.
    process.exitCode = error.exitCode === 0 ? EXIT.success : EXIT.badInput;
    return;
  }
  const [status, message] = classify(error);
  tell(`error: ${message}`);
  if (status === EXIT.fault && process.env.SWEEPCOVER_DEBUG) console.error(error);
  process.exitCode = status;
}

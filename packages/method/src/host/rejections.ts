import { channel } from 'node:diagnostics_channel';

/**
 * A plan that the verifier rejects is a fault of the method that made it. The news goes by a channel of the thread,
 * so that it also arrives from a method that another one runs on a derived problem.
 */
const rejections = channel('plynet:rejected-plan');

export function announceRejection(faults: string[]): void {
  rejections.publish(faults);
}

/** Hears of each rejection in this thread, until the function that it returns is called. */
export function watchRejections(listener: (faults: string[]) => void): () => void {
  const subscriber = (faults: unknown): void => listener(faults as string[]);
  rejections.subscribe(subscriber);
  return () => void rejections.unsubscribe(subscriber);
}

/** The words by which a warning of this kind is known. */
export const REJECTION_WARNING = 'made a plan that the verifier rejects';

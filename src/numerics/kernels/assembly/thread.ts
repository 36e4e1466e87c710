import { ONE } from './lanes';

/** Each thread has an instance of its own, and so its own value of this. */
let thread: usize = 0;

export function setThread(index: usize): void {
  thread = index;
}

/** This thread's `length` values of a room that `roomForThreads` has measured. */
// @inline
export function ownPart(room: usize, length: usize): usize {
  return room + thread * length * ONE;
}

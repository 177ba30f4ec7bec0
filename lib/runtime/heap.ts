import { setFlagsFromString } from "node:v8";

/** On a machine with memory to spare, V8 lets its heap grow to four times what is in use before it collects. */
export function keepHeapSmall(): void {
  setFlagsFromString("--heap-growing-percent=50");
}

import { processMetrics } from "./registry";

/** Pass only the slug of a source that exists, or "": every value of a label is kept for the life of the process. */
export function countWebhookEvents(source: string, outcome: string, events: number): void {
  processMetrics().webhookEvents.inc({ source, outcome }, events);
}

export function timeWebhook(status: number, milliseconds: number): void {
  processMetrics().webhookSeconds.observe({ status }, milliseconds / 1000);
}

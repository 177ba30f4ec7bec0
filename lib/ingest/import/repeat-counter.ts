import { hash, randomUUID } from "node:crypto";
import { closeSync, openSync, readSync, unlinkSync, writeSync } from "node:fs";
import path from "node:path";

const DIGEST_BYTES = 12;
const ENTRY_BYTES = DIGEST_BYTES + 4;
const BUCKET_BYTES = 64 * ENTRY_BYTES;
const BUCKETS_PER_BLOCK = 256;

/**
 * Counts how often each key has come up, exactly, however many there are. Equal records may lie a gigabyte apart, so
 * none can be forgotten: they go in a hash table on disk. It is synchronous because the adapters are.
 */
export class RepeatCounter {
  private readonly file: number;
  /** So that no file can be made to crowd one bucket. */
  private readonly salt = randomUUID();
  private readonly bucket = Buffer.alloc(BUCKET_BYTES);
  private readonly entry = Buffer.alloc(ENTRY_BYTES);
  private buckets = BUCKETS_PER_BLOCK;

  constructor(directory: string) {
    const name = path.join(directory, `repeats-${randomUUID()}`);
    this.file = openSync(name, "wx+", 0o600);
    // Unlinked while open, so that not even a crash leaves it behind.
    unlinkSync(name);
  }

  /** How many times the key came up before this one. */
  next(key: string): number {
    const { entry, bucket } = this;
    entry.write(hash("sha256", this.salt + key, "binary"), "binary");
    const prefix = entry.readUInt32LE(0);
    const position = (prefix % this.buckets) * BUCKET_BYTES;
    this.load(bucket, position);
    for (let at = 0; at < BUCKET_BYTES; at += ENTRY_BYTES) {
      const count = bucket.readUInt32LE(at + DIGEST_BYTES);
      const same =
        bucket.readUInt32LE(at) === prefix && entry.compare(bucket, at, at + DIGEST_BYTES, 0, DIGEST_BYTES) === 0;
      if (count > 0 && !same) continue;
      entry.writeUInt32LE(count + 1, DIGEST_BYTES);
      writeSync(this.file, entry, 0, ENTRY_BYTES, position + at);
      return count;
    }
    this.double();
    return this.next(key);
  }

  close(): void {
    closeSync(this.file);
  }

  /** Splits every bucket in two by the next bit of its digests. */
  private double(): void {
    const size = this.buckets * BUCKET_BYTES;
    const blockBytes = BUCKETS_PER_BLOCK * BUCKET_BYTES;
    const [block, halves] = [Buffer.alloc(blockBytes), Buffer.alloc(2 * blockBytes)];
    for (let position = 0; position < size; position += blockBytes) {
      this.load(block, position);
      halves.fill(0);
      for (let start = 0; start < blockBytes; start += BUCKET_BYTES) {
        let [low, high] = [start, start + blockBytes];
        for (
          let at = start;
          at < start + BUCKET_BYTES && block.readUInt32LE(at + DIGEST_BYTES) > 0;
          at += ENTRY_BYTES
        ) {
          if (block.readUInt32LE(at) & this.buckets) high += block.copy(halves, high, at, at + ENTRY_BYTES);
          else low += block.copy(halves, low, at, at + ENTRY_BYTES);
        }
      }
      writeSync(this.file, halves, 0, blockBytes, position);
      writeSync(this.file, halves, blockBytes, blockBytes, position + size);
    }
    this.buckets *= 2;
  }

  /** What was never written reads as empty entries. */
  private load(into: Buffer, position: number): void {
    const size = readSync(this.file, into, 0, into.length, position);
    if (size < into.length) into.fill(0, size);
  }
}

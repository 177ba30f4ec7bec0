import { crc32, deflateRawSync } from "node:zlib";

/** A zip of these files, by name. */
export function zip(files: Record<string, string | Buffer>): Buffer {
  const int = (bytes: number, value: number): Buffer => {
    const buffer = Buffer.alloc(bytes);
    buffer.writeUIntLE(value, 0, bytes);
    return buffer;
  };
  let [entries, directory] = [Buffer.alloc(0), Buffer.alloc(0)];
  for (const [fileName, content] of Object.entries(files)) {
    const [name, packed] = [Buffer.from(fileName), deflateRawSync(content)];
    const sizes = [int(4, crc32(content)), int(4, packed.length), int(4, Buffer.byteLength(content))];
    const header = [int(4, 20), int(2, 8), int(4, 0), ...sizes, int(4, name.length)];
    const listing = [int(4, 0x02014b50), int(2, 20), ...header, Buffer.alloc(10), int(4, entries.length), name];
    directory = Buffer.concat([directory, ...listing]);
    entries = Buffer.concat([entries, int(4, 0x04034b50), ...header, name, packed]);
  }
  const count = int(2, Object.keys(files).length);
  const end = [
    int(4, 0x06054b50),
    int(4, 0),
    count,
    count,
    int(4, directory.length),
    int(4, entries.length),
    int(2, 0),
  ];
  return Buffer.concat([entries, directory, ...end]);
}

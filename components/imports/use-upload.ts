import { useState } from "react";
import type { BadRow, ImportProgress, ImportReport, UploadMessage } from "@/lib/ingest/import/report";

export interface Upload {
  /** The fraction of the file that has left the browser. */
  sent: number;
  progress?: ImportProgress;
  badRows: BadRow[];
  report?: ImportReport;
  error?: string;
}

const CUT_OFF = "The connection broke before the import ended. Importing the file again adds only what is missing.";

/** Sends a file to a source and follows its import. By XMLHttpRequest, because fetch reports no upload progress. */
export function useUpload(slug: string): [Upload | null, (file: File, options: Record<string, string>) => void] {
  const [upload, setUpload] = useState<Upload | null>(null);

  function start(file: File, options: Record<string, string>): void {
    let current: Upload = { sent: 0, badRows: [] };
    let readUpTo = 0;
    const update = (change: Partial<Upload>): void => {
      current = { ...current, ...change };
      setUpload(current);
    };
    const request = new XMLHttpRequest();
    const readMessages = (): void => {
      if (request.status !== 200) return;
      const end = request.responseText.lastIndexOf("\n") + 1;
      for (const line of request.responseText.slice(readUpTo, end).split("\n").filter(Boolean)) {
        const message: UploadMessage = JSON.parse(line);
        update("badRow" in message ? { badRows: [...current.badRows, message.badRow] } : message);
      }
      readUpTo = end;
    };

    request.upload.onprogress = ({ loaded, total }) => update({ sent: loaded / (total || 1) });
    request.onprogress = readMessages;
    request.onloadend = () => {
      readMessages();
      if (!current.report && !current.error) update({ error: refusalOf(request) });
    };
    request.open("POST", `/api/sources/${slug}/imports?${new URLSearchParams({ ...options, name: file.name })}`);
    request.setRequestHeader("Content-Type", "application/octet-stream");
    request.send(file);
    update({});
  }

  return [upload, start];
}

function refusalOf({ status, responseText }: XMLHttpRequest): string {
  if (status === 0 || status === 200) return CUT_OFF;
  try {
    return JSON.parse(responseText).errors[0].detail;
  } catch {
    return `A proxy or the server refused the upload (${status}). For a large file, use loginscope import.`;
  }
}

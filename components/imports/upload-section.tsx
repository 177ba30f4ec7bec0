"use client";
import { type FormEvent, type ReactNode, useEffect, useId, useState } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Field } from "@/components/ui/field";
import { Input, Select } from "@/components/ui/input";
import { Section } from "@/components/ui/section";
import { UploadOutcome } from "./upload-outcome";
import { useUpload } from "./use-upload";

export function UploadSection({ slug, label }: { slug: string; label: string }): ReactNode {
  const [upload, start] = useUpload(slug);
  const zoneList = useId();
  // The browser's list, which differs from the server's.
  const [zones, setZones] = useState<string[]>([]);
  useEffect(() => setZones([...new Set(["UTC", ...Intl.supportedValuesOf("timeZone")])]), []);

  function onSubmit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const { file, ...options } = Object.fromEntries(new FormData(event.currentTarget));
    start(file as File, options as Record<string, string>);
  }

  return (
    <Section
      title="Import a file"
      description={`${label} JSON, or a CSV or TSV of logins; plain, gzipped or zipped. Importing a file twice adds nothing.`}
    >
      <Card>
        <form onSubmit={onSubmit} className="grid gap-4 sm:grid-cols-3">
          <Field label="File" className="sm:col-span-3">
            <input
              type="file"
              name="file"
              required
              className="min-w-0 text-muted file:mr-3 file:h-8 file:rounded-md file:border file:border-line-strong file:bg-raised file:px-2.5 file:font-medium file:text-fg"
            />
          </Field>
          <Field label="Date order" hint="For dates like 01/02/2025.">
            <Select name="date-order">
              <option value="">From the file</option>
              <option value="dmy">Day first</option>
              <option value="mdy">Month first</option>
            </Select>
          </Field>
          <Field label="Time zone" hint="For times that name none.">
            <Input name="time-zone" list={zoneList} placeholder="From the file" autoComplete="off" />
          </Field>
          <Field label="Encoding" hint="Such as windows-1251 or shift_jis.">
            <Input name="encoding" placeholder="From the file" autoComplete="off" />
          </Field>
          <datalist id={zoneList}>
            {zones.map((zone) => (
              <option key={zone} value={zone} />
            ))}
          </datalist>
          <div>
            <Button type="submit" variant="primary" pending={upload !== null && !upload.report && !upload.error}>
              Import
            </Button>
          </div>
        </form>
      </Card>
      {upload && <UploadOutcome upload={upload} slug={slug} />}
    </Section>
  );
}

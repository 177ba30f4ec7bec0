"use client";
import type { ReactNode } from "react";
import { ActionForm, type ActionFormProps } from "./action-form";

interface ActionButtonProps extends Pick<ActionFormProps<void>, "action" | "values" | "doneMessage" | "onDone"> {
  label: string;
  /** What it acts on, for those who hear a page full of equal buttons. */
  subject: string;
}

/** A button in a wrapping flex row that runs an action at once. An error takes a line of its own below the row. */
export function ActionButton({ label, subject, ...form }: ActionButtonProps): ReactNode {
  return (
    <ActionForm
      {...form}
      submitLabel={label}
      submitLook={{ variant: "secondary", size: "sm" }}
      className="contents! [&>[role=alert]]:order-last [&>[role=alert]]:w-full"
      footer={(submit) => <fieldset aria-label={subject}>{submit}</fieldset>}
    />
  );
}

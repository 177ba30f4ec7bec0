"use client";
import { type ReactNode, useState } from "react";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { ActionForm, type ActionFormProps } from "./action-form";

interface FormDialogProps<Result> extends Omit<ActionFormProps<Result>, "footer"> {
  title: string;
  description?: ReactNode;
  /** The button that opens it. Without one, it is open for as long as it is rendered. */
  trigger?: ReactNode;
  onClose?: () => void;
}

/** An `ActionForm` in a dialog that closes on success. Without fields, it asks for confirmation. */
export function FormDialog<Result>(props: FormDialogProps<Result>): ReactNode {
  const { title, description, trigger, onClose, onDone, ...form } = props;
  const [open, setOpen] = useState(!trigger);

  function onOpenChange(next: boolean): void {
    setOpen(next);
    if (!next) onClose?.();
  }

  function finish(result: Result): void {
    onOpenChange(false);
    onDone?.(result);
  }

  return (
    <Dialog title={title} description={description} trigger={trigger} open={open} onOpenChange={onOpenChange}>
      <ActionForm {...form} onDone={finish} footer={(submit) => <DialogActions>{submit}</DialogActions>} />
    </Dialog>
  );
}

import type { ReactNode } from "react";
import { Button } from "./button";
import { Dialog } from "./dialog";

interface ShownOnceProps {
  title: string;
  description: string;
  onClose: () => void;
  children: ReactNode;
}

/** Hands over a secret that cannot be looked up later. */
export function ShownOnce({ onClose, children, ...words }: ShownOnceProps): ReactNode {
  return (
    <Dialog open onOpenChange={onClose} {...words}>
      {children}
      <Button variant="primary" className="self-end" onClick={onClose}>
        Done
      </Button>
    </Dialog>
  );
}

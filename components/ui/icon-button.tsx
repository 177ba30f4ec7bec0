import type { ReactNode } from "react";
import { Button } from "./button";

interface IconButtonProps {
  label: string;
  icon: ReactNode;
  /** Without one, it is disabled. */
  onClick: (() => void) | undefined;
}

export function IconButton({ label, icon, onClick }: IconButtonProps): ReactNode {
  return (
    <Button variant="ghost" size="icon" aria-label={label} title={label} disabled={!onClick} onClick={onClick}>
      {icon}
    </Button>
  );
}

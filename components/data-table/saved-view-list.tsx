"use client";
import { Check, Lock, Trash2, Users } from "lucide-react";
import { type ReactNode, useState } from "react";
import useSWR from "swr";
import { ActionForm } from "@/components/forms/action-form";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Checkbox, Input } from "@/components/ui/input";
import { Skeleton } from "@/components/ui/skeleton";
import { deleteViewAction, saveViewAction, viewsAction } from "@/lib/views/actions";
import type { ViewSummary } from "@/lib/views/saved-views";
import { useExplorer } from "./explorer-context";

export function SavedViewList({ onDone }: { onDone: () => void }): ReactNode {
  const { list, view, page } = useExplorer();
  const { data, error, mutate } = useSWR(["views", list.name], () => viewsAction(list.name), { dedupingInterval: 0 });
  const [name, setName] = useState("");
  const replaces = data?.views.some((saved) => saved.sharedBy === null && saved.name === name.trim());

  if (error)
    return (
      <p role="alert" className="p-3">
        The views could not be loaded. Close this and try again.
      </p>
    );
  if (!data) return <Skeleton className="m-3 h-26" />;
  return (
    <>
      <ul className="max-h-72 overflow-y-auto p-1">
        {data.views.map((saved) => (
          <SavedViewItem key={saved.id} saved={saved} onOpened={onDone} onDeleted={() => mutate()} />
        ))}
        {data.views.length === 0 && (
          <li className="p-2 text-muted">No views yet. A view keeps the filters, the time range and the order.</li>
        )}
      </ul>
      {page.error?.status !== 400 && (
        <ActionForm
          action={saveViewAction}
          values={{ list: list.name, query: view.query }}
          submitLabel={replaces ? "Replace" : "Save"}
          doneMessage="View saved"
          onDone={onDone}
          className="gap-2! border-t p-3"
          footer={(submit) => (
            <div className="flex items-center justify-between gap-2">
              {data.canShare ? (
                <Checkbox name="shared" label="Share with everyone" />
              ) : (
                <span className="text-muted">Only you will see it.</span>
              )}
              {submit}
            </div>
          )}
        >
          <Field label="Save this view as">
            <Input
              name="name"
              required
              maxLength={60}
              autoComplete="off"
              autoFocus={data.views.length === 0}
              value={name}
              onChange={(event) => setName(event.target.value)}
            />
          </Field>
        </ActionForm>
      )}
    </>
  );
}

function SavedViewItem({
  saved,
  onOpened,
  onDeleted,
}: {
  saved: ViewSummary;
  onOpened: () => void;
  onDeleted: () => void;
}): ReactNode {
  const { view } = useExplorer();
  const [deleting, setDeleting] = useState(false);
  if (deleting) {
    return (
      <li>
        <ActionForm
          action={deleteViewAction}
          values={{ id: saved.id }}
          submitLabel="Delete"
          submitLook={{ size: "sm" }}
          onDone={onDeleted}
          className="grid-cols-1 gap-1! rounded-md bg-subtle p-0.5"
          footer={(submit) => (
            <div className="flex items-center gap-1 pl-1.5">
              <span className="flex-1 truncate">Delete “{saved.name}”?</span>
              <Button size="sm" autoFocus onClick={() => setDeleting(false)}>
                Keep
              </Button>
              {submit}
            </div>
          )}
        />
      </li>
    );
  }
  const Icon = saved.shared ? Users : Lock;
  return (
    <li className="flex items-center rounded-md pr-1 hover:bg-hover">
      <button
        type="button"
        title={saved.sharedBy ? `Shared by ${saved.sharedBy}` : undefined}
        className="flex h-8 min-w-0 flex-1 items-center gap-2 rounded-md px-2 text-left"
        onClick={() => {
          view.setQuery(saved.query);
          onOpened();
        }}
      >
        <Icon role="img" aria-label={saved.shared ? "Shared" : "Private"} className="text-muted" />
        <span className="flex-1 truncate">{saved.name}</span>
        {saved.query === view.query && <Check role="img" aria-label="Showing" />}
      </button>
      {saved.canDelete && (
        <Button variant="ghost" size="icon-sm" aria-label={`Delete ${saved.name}`} onClick={() => setDeleting(true)}>
          <Trash2 />
        </Button>
      )}
    </li>
  );
}
